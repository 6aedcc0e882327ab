"""Optimise a program once, as a whole.

Left alone, Numba optimises every function twice and turns it into machine code, and does so again
in each of its callers. These two pipelines put that off until the entry point. All that
this module holds counts towards the key of the cache.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _Part(JITCodeLibrary):
    """Code that only serves to be linked into its callers."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # Numba keeps this copy
        for function in self.get_defined_functions():
            function.linkage = "available_externally"  # so that no machine code is made
        super()._finalize_final_module()


class _Whole(JITCodeLibrary):
    """An entry point. Numba's first round of optimisation serves reference counts; it has none."""

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


def _pipeline(library: type[JITCodeLibrary]) -> type[Compiler]:
    class Pipeline(Compiler):
        def compile_extra(self, function: Any) -> Any:
            self.state.library = library(self.state.targetctx.codegen(), function.__qualname__)
            self.state.library.enable_object_caching()
            return super().compile_extra(function)

    return Pipeline


PART, WHOLE = _pipeline(_Part), _pipeline(_Whole)
