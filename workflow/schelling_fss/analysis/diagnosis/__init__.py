"""Is this transition critical? docs/diagnosis.md gives the rule and its calibration.

`rows` checks the table, `signs` folds a signed observable, and `series` takes the moments. The
rule for single trials is in `trials`, and that for means with errors in `means`.
"""

from schelling_fss.analysis.diagnosis.entry import diagnose
from schelling_fss.analysis.diagnosis.result import VERDICTS, Diagnosis, Verdict

__all__ = ["VERDICTS", "Diagnosis", "Verdict", "diagnose"]
