import numpy as np

from controllers.macroscopic.metrics import gini


def test_gini():
    assert [gini(np.array(v)) for v in ([2.0, 2, 2, 2], [0.0, 0, 0, 8], [0.0, 0])] == [0, 0.75, 0]
