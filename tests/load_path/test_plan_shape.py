import numpy as np
from pytest import approx
from shapely import Polygon

from bim_shearwall.load_path.members import Deck
from bim_shearwall.load_path.plan_shape import mean_depths, reaches
from bim_shearwall.model.building import Diaphragm

# An L drawn clockwise, 30 by 10 with a 10 by 20 wing whose far end slopes, and a 4 by 4 courtyard.
OUTLINE = Polygon(
    [(0, 0), (0, 30), (10, 20), (10, 10), (30, 10), (30, 0)], [[(20, 2), (24, 2), (24, 6), (20, 6)]]
)
DECK = Deck(0, 0, Diaphragm(id="D", outline=OUTLINE, surfaces=(), elevation_ft=8.0))


def test_mean_depths_follow_the_outline():
    assert mean_depths(DECK, "x", np.array([0, 10, 20, 30.0])) == approx([30 - 1.6, 10, 5])
    assert mean_depths(DECK, "y", np.array([0, 10, 30.0])) == approx([25, 10 - 0.8])


def test_reaches_follow_the_outline():
    assert reaches(DECK, "x", np.array([5, 25.0]), 1).tolist() == [[0, 30], [0, 6]]
    assert reaches(DECK, "y", np.array([5, 20, 40.0]), 1).tolist() == [[0, 26], [0, 10], [np.inf, -np.inf]]
