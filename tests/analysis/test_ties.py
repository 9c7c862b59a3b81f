"""Round-off never chooses between two loadings that are equally severe. Each is tried at several sizes."""

import pytest
from helpers import run

pytestmark = pytest.mark.parametrize("length", [27, 30, 31.7, 33, 41.3])


def test_of_two_equal_peaks_the_first_is_given(length):
    """Barré: under two equal axles, the moment peaks a quarter of their spacing to either side of midspan."""
    results = run(f"TRAVEE D={length} NDIV=10 XINER=1 XITOR=1", "CONVOI NOM=K P=10;10 X=0;2.2")
    assert results.value("PICS", "M", "T1", "K", "MAX.X") == pytest.approx(length / 2 - 0.55, abs=1e-3)


def test_a_load_on_a_support_has_exactly_no_moment(length):
    """Statics: on the middle support it bends nothing, and the sign of its effect would choose between MAX and MIN."""
    spans = [f"TRAVEE D={length} NDIV=2 RTRA=200 XINER=1 XITOR=1 QST=5", "TRAVEE"]
    results = run(*spans, "CAS NOM=K MAX=1.5 MIN=0.5", f"FORCE X={length} P=100")
    assert not results.table("CAS", "M", "K").values.any()


def test_a_line_load_that_symmetry_cancels_is_exactly_zero(length):
    """At midspan, a uniform load gives no shear and no torque."""
    results = run(f"TRAVEE D={length} NDIV=2 RTRA=150 XINER=1 XITOR=1", "CAS NOM=K", f"REPARTIE X=0;{length} Q=2 EXC=1")
    assert [results.value("CAS", effect, "T1S1", "K") for effect in "TC"] == [0, 0]


def test_of_two_equal_ways_of_braking_the_forward_one_is_taken(length):
    """Statics: by the pier of two equal spans, each takes half the couple. The other way gives the opposite shear."""
    spans = [f"TRAVEE D={length} NDIV=2 XINER=2 XITOR=4 HAUTEUR=1.5", "TRAVEE"]
    results = run(*spans, "APPUI NO=1 KH=1e9", "APPUI NO=2 KH=1e9", "APPUI NO=3 KH=1e9", "FREINAGE F=9 H=1")
    moment, shear = (results.value("MFLE", "M", "T1S2", "CIVIL", item) for item in ("MAX", "MAX.T"))
    assert (moment, shear) == pytest.approx((9 / 2, -9 / 2 / length))
