r"""What makes a picture fit a figure of any size. Importing this needs Sage's plotting."""

from __future__ import annotations

from typing import Any

from matplotlib.artist import Artist
from sage.plot.primitive import GraphicPrimitive

#: Text does not shrink below this share of its size.
_LEAST_TEXT = 0.5


class Fit(GraphicPrimitive):
    """
    An invisible part of a picture, which rescales the marks and the texts that precede it.

    Their sizes were chosen for a figure in which a printer's point has the length ``point``.
    """

    def __init__(self, point: float, mark_count: int, text_count: int) -> None:
        super().__init__({})
        self._point, self._mark_count, self._text_count = point, mark_count, text_count

    def get_minmax_data(self) -> dict[str, int]:
        return dict.fromkeys(["xmin", "xmax", "ymin", "ymax"], 0)

    def _render_on_subplot(self, subplot: Any) -> None:
        marks = list(subplot.collections)[-self._mark_count :]
        texts = list(subplot.texts)[-self._text_count :]
        # Sage crops a saved figure to its axes and to these, and would cut off the legend.
        self._bbox_extra_artists = [subplot.add_artist(_Fitter(self._point, marks, texts))]


class _Fitter(Artist):
    """
    Matplotlib's side of :class:`Fit`.

    It is drawn first, when the size of the axes is known. It claims the area of the legend, so that
    a saved figure is not cropped there.
    """

    zorder = -1

    def __init__(self, point: float, marks: list[Any], texts: list[Any]) -> None:
        super().__init__()
        self._point, self._marks = point, [(x, x.get_sizes()) for x in marks]
        self._texts = [(x, x.get_fontsize()) for x in texts]

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        (left, _), (right, _) = axes.transData.transform([(0, 0), (self._point, 0)])
        scale = min((right - left) * 72 / axes.figure.dpi, 1)
        for mark, sizes in self._marks:
            mark.set_sizes(sizes * scale**2)
        for text, size in self._texts:
            text.set_fontsize(size * max(scale, _LEAST_TEXT))

    def get_tightbbox(self, renderer: Any = None) -> Any:
        axes: Any = self.axes
        return (axes.get_legend() or axes).get_window_extent(renderer)
