"""Rich display in Jupyter, without loading anything until a notebook asks."""


class Displayed:
    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from verify.report.notebook import bundle

        return bundle(self)
