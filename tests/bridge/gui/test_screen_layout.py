from itertools import combinations

import numpy as np
import shapely

from bridge.gui.screen_layout import WindowLayout
from sumogate.scenarios.loading import load_city


def test_labels_wished_onto_roads_cover_no_road_and_no_other_label(tiny):
    city = load_city(tiny)
    layout, edges = WindowLayout(city), city.network.edges.values()
    size = layout.label_size(["#North", "100%", "open"])
    centres = layout.free_places([(np.array(edge.shape[0]), size) for edge in edges])
    boxes = [shapely.box(*(centre - size / 2), *(centre + size / 2)) for centre in centres]
    roads = shapely.MultiLineString([edge.shape for edge in edges]).buffer(3.2)
    assert not any(box.intersects(roads) for box in boxes)
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
    assert shapely.box(*layout.boundary).contains(shapely.union_all(boxes))
