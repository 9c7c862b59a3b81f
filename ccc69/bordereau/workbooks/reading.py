"""From the sheets of a workbook to cards, in the order that a deck would have them."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace

from ccc69.base.errors import Place, Problem, Problems
from ccc69.base.phrases import COLON, Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.bridge import MOST_CARDS
from ccc69.bordereau.cards.families import OWNERS
from ccc69.bordereau.cards.fields import Card, CardType, Entry, Field, folded, guillemets, misspelt, nearest, quoted
from ccc69.bordereau.cards.units import UNITS, force_unit_of
from ccc69.bordereau.workbooks import archive, layout
from ccc69.bordereau.workbooks.cells import Book, Content, Rows
from ccc69.bordereau.workbooks.layout import CARD, FIELD, GENERAL, LISTED, SHEETS, SINGLE, UNIT, VALUE
from ccc69.bordereau.workbooks.tables import HeadedRows, is_usable, read_cell

_RANK = Field(layout.RANK, "rank", Phrase("rang", "rank of the row"))
_CONVERT = Phrase(
    "`ccc69 convert pont.bor -o pont.xlsx` écrit un classeur à remplir.",
    "`ccc69 convert pont.bor -o pont.xlsx` writes a workbook to fill in.",
)


@dataclass(frozen=True)
class _Row:
    card: Card
    owner: str  # the NOM of the card to which it belongs, if it does
    owner_place: Place
    rank: float | None


class WorkbookReader:
    """Reads one workbook into `cards`, and adds to the problems and the warnings that it is given."""

    def __init__(self, data: bytes, problems: Problems, warnings: list[Phrase]) -> None:
        self.problems, self.warnings, self.force_unit = problems, warnings, "t"
        self._blanks: dict[tuple[int, str], Place] = {}  # by a card's line: the empty cell of each of its fields
        self._other_system = False
        sheets = self._sheets(data)
        single = self._general(sheets.get(GENERAL, {}))
        rows = {name: list(self._listed(card, sheets[name])) for name, card in LISTED.items() if name in sheets}
        if sum(map(len, rows.values())) > MOST_CARDS:
            raise problems.fatal(
                Place(), *archive.oversized(Phrase(f"{MOST_CARDS} cartes", f"{MOST_CARDS:,} cards")).args
            )
        self.cards = single + self._in_order(rows)
        if self._other_system:
            warnings.append(
                Phrase(
                    f"UNITES vaut {self.force_unit}, mais le classeur affiche d'autres unités de force : chaque nombre "
                    "est lu dans l'unité affichée pour lui.",
                    f"UNITES is {self.force_unit}, but the workbook shows other units of force: each number is read "
                    "in the unit shown for it.",
                )
            )

    def pointed(self, problem: Problem) -> Problem:
        """An error about a field that was left out, moved to its empty cell."""
        missing = re.search(r"([\w/]+) is missing", problem.cause.en)
        if not missing or (problem.place.line, missing[1]) not in self._blanks:
            return problem
        remedy = Phrase(
            problem.remedy.fr.replace(f"Ajouter {missing[1]}=", f"Remplir {missing[1]}"),
            problem.remedy.en.replace(f"Add {missing[1]}=", f"Fill in {missing[1]}"),
        )
        return Problem(self._blanks[problem.place.line, missing[1]], problem.cause, remedy)

    def _sheets(self, data: bytes) -> dict[str, Rows]:
        if archive.is_results_workbook(io.BytesIO(data)):
            cause = Phrase(
                "ce fichier est un classeur de résultats, et non un bordereau",
                "this file is a workbook of results, not a deck",
            )
            raise self.problems.fatal(
                Place(), cause, Phrase("Donner le bordereau qui l'a produit.", "Give the deck that made it.")
            )
        try:
            book = Book(data)
            names = {name: folded(name.strip()) for name in book.names}
            own = [(key, book.rows(name)) for name, key in names.items() if key in SHEETS]
            titles = {name: book.title(name) for name, key in names.items() if key not in SHEETS}
        except archive.ArchiveError as error:
            raise self.problems.fatal(Place(), *error.args) from error
        except MemoryError:
            raise
        except Exception as error:  # openpyxl raises all kinds on a broken file
            raise self.problems.fatal(Place(), *archive.unreadable().args) from error
        sheets = dict(own)
        if len(sheets) < len(own):
            self.problems.add(
                Place(),
                Phrase("deux feuilles portent le nom d'une même carte", "two sheets have the name of one card"),
                Phrase("Renommer l'une d'elles.", "Rename one of them."),
            )
        for name, title in titles.items():
            self._on_stranger(name, title, sheets)
        if not sheets:
            raise self.problems.fatal(
                Place(),
                Phrase(
                    f"le classeur n'a pas de feuille {GENERAL} ni TRAVEE",
                    f"the workbook has no sheet {GENERAL} or TRAVEE",
                ),
                _CONVERT,
            )
        return sheets

    def _on_stranger(self, name: str, title: str, sheets: dict[str, Rows]) -> None:
        """A sheet of another name is the user's own, unless it is one of ours renamed or copied."""
        keyword, joint, _ = title.partition(layout.TITLE_JOINT)
        ours = joint and keyword in SHEETS
        meant = keyword if ours else misspelt(name, SHEETS)
        if name == layout.GUIDE:
            return
        if meant and meant not in sheets:
            remedy = Phrase(
                f"La nommer {meant}. Si c'est une feuille personnelle, lui donner un nom et un titre moins proches.",
                f"Name it {meant}. If it is your own, give it a name and a title less like that.",
            )
            self.problems.add(
                Place(),
                Phrase(
                    f"la feuille {guillemets(name)} ne serait pas lue", f"the sheet {quoted(name)} would not be read"
                ),
                remedy,
            )
        elif ours or (meant and folded(name).startswith(meant)) or folded(name) in SINGLE.keys() - {"CALCUL"}:
            self.warnings.append(
                Phrase(
                    f"La feuille « {name} » n'est pas lue : seule {meant or GENERAL} compte.",
                    f"The sheet '{name}' is not read: only {meant or GENERAL} counts.",
                )
            )

    def _entry(self, one: Field, cell: Content, unit: str, place: Place) -> Entry:
        self._other_system |= unit != one.bare_unit(self.force_unit) and unit in map(one.bare_unit, ("t", "kN"))
        return read_cell(one, cell, unit, place, self.force_unit, self.problems)

    def _general(self, rows: Rows) -> list[Card]:
        table = HeadedRows(GENERAL, rows, (CARD, FIELD, VALUE, UNIT), self.problems)
        if absent := [name for name in (CARD, FIELD, VALUE) if table.columns and name not in table.columns]:
            raise self.problems.fatal(
                table.at(table.top, ""),
                Phrase(f"aucune colonne n'a l'en-tête {absent[0]}", f"no column has the heading {absent[0]}"),
                Phrase("Le rétablir.", "Restore it."),
            )
        found: dict[str, dict[str, tuple[int, dict[str, Content]]]] = {}
        blanks: dict[tuple[str, str], int] = {}
        for row, cells in table.records():
            keyword, name = (folded(cells[key].text) if key in cells else "" for key in (CARD, FIELD))
            if VALUE not in cells:
                blanks[keyword, name] = row
            elif keyword not in SINGLE:
                remedy = (
                    Phrase(f"Sa place est dans la feuille {keyword}.", f"Its place is the sheet {keyword}.")
                    if keyword in LISTED
                    else nearest(keyword, SINGLE)
                )
                self.problems.add(
                    table.at(row, CARD),
                    Phrase(
                        f"trouvé {guillemets(keyword)}, attendu une carte", f"found {quoted(keyword)}, expected a card"
                    ),
                    remedy,
                )
            elif name and name not in SINGLE[keyword].by_name:
                remedy = nearest(name, SINGLE[keyword].by_name)
                self.problems.add(
                    table.at(row, FIELD),
                    Phrase(f"nom inconnu {guillemets(name)}", f"unknown name {quoted(name)}"),
                    remedy,
                )
            elif found.setdefault(keyword, {}).setdefault(name, (row, cells))[0] != row:
                first = table.at(found[keyword][name][0], VALUE).line
                cause = Phrase(
                    f"{name or keyword} est répété : la ligne {first} le donne déjà",
                    f"{name or keyword} is repeated: line {first} already gives it",
                )
                self.problems.add(table.at(row, VALUE), cause, Phrase("Ne le donner qu'une fois.", "Give it once."))
        cards = {}
        # UNITES comes first, as it says how to read the others.
        for keyword in sorted(found, key=lambda keyword: keyword != UNITS.keyword):
            if card := self._single(SINGLE[keyword], found[keyword], table):
                cards[keyword], self.force_unit = card, force_unit_of([*cards.values(), card])
        for (keyword, name), row in blanks.items():
            if keyword in cards:
                self._blanks[cards[keyword].place.line, name] = table.at(row, VALUE, keyword)
        return [cards[keyword] for keyword in SINGLE if keyword in cards]

    def _single(
        self, card_type: CardType, given: dict[str, tuple[int, dict[str, Content]]], table: HeadedRows
    ) -> Card | None:
        places = {name: table.at(row, VALUE, card_type.keyword) for name, (row, _) in given.items()}
        entries = {
            name: self._entry(card_type.by_name[name], cells[VALUE], cells.get(UNIT, Content("")).text, places[name])
            for name, (_, cells) in given.items()
            if name
        }
        word = folded(given[""][1][VALUE].text) if "" in given else layout.YES
        if word == layout.NO and not entries:
            return None
        if word not in (layout.YES, "YES", "TRUE"):
            cause = Phrase(
                f"{card_type.keyword} : trouvé {guillemets(word)}, attendu {layout.YES} ou rien",
                f"{card_type.keyword}: found {quoted(word)}, expected {layout.YES} or nothing",
            )
            self.problems.add(
                places[""],
                cause,
                Phrase(
                    "Les valeurs vont sur les lignes de ses champs. Pour l'omettre, les vider toutes.",
                    "Values go on the rows of its fields. To leave it out, empty them all.",
                ),
            )
        place, bare = next(iter(places.values())), card_type.by_name.get(card_type.bare)
        if bare and bare.most > 1 and not entries:
            entries[bare.name] = Entry((), place)
        return Card(card_type, place, entries)

    def _listed(self, card_type: CardType, rows: Rows) -> Iterator[_Row]:
        keyword, ranked, headings = card_type.keyword, layout.rank_heading(card_type), layout.headings(card_type)
        table, owned = HeadedRows(keyword, rows, headings, self.problems), OWNERS.get(keyword, "")
        self.warnings += table.strangers()
        for row, cells in table.records():
            at = {name: table.at(row, name, keyword) for name in headings}
            if cells.keys() == {ranked} and re.match(r"[^\W\d]{2}", cells[ranked].text):
                continue  # a title between the rows
            if ranked not in cells and any(cell.is_total for cell in cells.values()):
                remedy = Phrase(
                    f"Mettre # et un mot dans sa première cellule si c'est un total ; sinon, remplir {ranked}.",
                    f"Put # and a word in its first cell if it is a total; else fill in {ranked}.",
                )
                self.problems.add(
                    at[ranked], Phrase("cette ligne ressemble à un total", "this row looks like a total"), remedy
                )
                continue
            fields = {layout.RANK: _RANK} | card_type.by_name
            entries = {
                n: self._entry(fields[n], cell, table.units[n], at[n]) for n, cell in cells.items() if n in fields
            }
            rank = entries[ranked].value if ranked in entries else None
            entries.pop(layout.RANK, None)
            place = at[ranked]
            self._blanks |= {(place.line, name): at[name] for name in table.columns if name not in cells}
            if owned in cells and not is_usable(owned, cells[owned], at[owned], self.problems):
                continue
            owner = cells[owned].text if owned in cells else ""
            yield _Row(Card(card_type, place, entries), owner, at.get(owned, place), rank)

    def _in_order(self, rows: dict[str, list[_Row]]) -> list[Card]:
        """Each card that has members is followed by them."""
        members: dict[tuple[str, str], list[_Row]] = {}
        for keyword, owned in OWNERS.items():
            heads = [head.card["NOM"] for head in rows.get(owned, ())]
            names, own = {folded(name) for name in heads if name}, dict[str, list[_Row]]()
            for row in rows.get(keyword, ()):
                if folded(row.owner) in names:
                    own.setdefault(folded(row.owner), []).append(row)
                elif None not in heads:
                    remedy = Phrase(
                        f"Donner le NOM d'une ligne de la feuille {owned}",
                        f"Give the NOM of a row of the sheet {owned}",
                    ) + (COLON + ", ".join(heads[:8]) if heads else "")
                    found = (
                        Phrase(f"trouvé {guillemets(row.owner)}", quoted(row.owner))
                        if row.owner
                        else Phrase("aucune valeur", "nothing")
                    )
                    cause = Phrase(
                        f"{owned} : {found.fr}, attendu le nom de la carte {owned} dont dépend cette ligne",
                        f"{owned}: found {found.en}, expected the {owned} to which this row belongs",
                    )
                    self.problems.add(row.owner_place, cause, remedy + ".")
            for name, group in own.items():
                members.setdefault((owned, name), []).extend(self._ranked(group))
        cards = []
        for keyword in (keyword for keyword in rows if keyword not in OWNERS):
            for head in self._ranked(rows[keyword]):
                name = folded(head.card["NOM"] or "") if keyword in OWNERS.values() else ""
                following = sorted(members.pop((keyword, name), ()), key=lambda row: row.rank or 0)
                cards += [head.card, *(row.card for row in following)]
        return cards

    def _ranked(self, rows: list[_Row]) -> list[_Row]:
        """By rank. While the rows stand in order, one with no rank, or a copied one, keeps its place."""
        ranks = [row.rank for row in rows if row.rank is not None]
        in_order, seen, placed = ranks == sorted(ranks), set(), list[_Row]()
        for row in rows:
            if not in_order and (row.rank is None or row.rank in seen) and row.card.sound:
                name = layout.rank_heading(row.card.type)
                cause = Phrase(
                    f"{name} est {'vide' if row.rank is None else 'répété'}, et les lignes ne sont pas dans l'ordre",
                    f"{name} is {'blank' if row.rank is None else 'repeated'}, and the rows are not in order",
                )
                self.problems.add(
                    row.card.place,
                    cause,
                    Phrase(f"Donner à chaque ligne son propre {name}.", f"Give each row its own {name}."),
                )
            seen.add(row.rank)
            placed.append(row if row.rank is not None else replace(row, rank=placed[-1].rank if placed else -1e12))
        return sorted(placed, key=lambda row: row.rank or 0)
