"""The package's warnings."""


class RangeWarning(UserWarning):
    """A drag law, a kernel or the paper's grid is used where it does not hold."""


class TrackingWarning(UserWarning):
    """A particle has no path, or stopped for another reason than the end of the flow's data."""
