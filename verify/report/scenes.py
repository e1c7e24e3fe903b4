"""The pictures of sets in one report. Each set is found once, and all of them within a limit on time."""

from verify.base.budget import Budget, Stopped
from verify.base.errors import InputError
from verify.report.figures import Drawn, placed
from verify.report.plane_layout import Drawing, drawing
from verify.report.set_views import View, bars, view_of_set
from verify.values.model import Model
from verify.values.scenes import Scene
from verify.values.verdict import Verdict

_SECONDS_EACH, _SECONDS_IN_ALL = 5, 30


class Gallery:
    def __init__(self) -> None:
        self._budget = Budget(_SECONDS_IN_ALL)
        self._views: dict[tuple[Model, str], View | None] = {}

    def plane(self, verdict: Verdict) -> Drawing | None:
        scene = verdict._scene
        if scene is None or (view := self._view(scene)) is None or not view.is_plane:
            return None
        return drawing(view, scene.boxes, scene.refuting)

    def bars(self, verdict: Verdict) -> list[Drawn]:
        scene = verdict._scene
        if scene is None or (view := self._view(scene)) is None or view.is_plane:
            return []
        return [placed(bars(view, scene.boxes, scene.refuting))]

    def _view(self, scene: Scene) -> View | None:
        key = scene.model, scene.of
        if key not in self._views:
            try:
                self._views[key] = view_of_set(*key, self._budget.at_most(_SECONDS_EACH))
            except (InputError, Stopped):  # a claim about a box can be decided where the whole set cannot
                self._views[key] = None
        return self._views[key]
