"""Is this transition critical? docs/diagnosis.md gives the rule and its calibration.

`rows` checks the table, `signs` folds a signed observable, and `series` takes the moments. `trials`
finds the `peaks` and their `trends`, and hands on to `jump`, `critical` or `smooth`. Means with
errors go to `means`. Each test that fails adds a doubt to the `judgement`.
"""

from schelling_fss.analysis.diagnosis.entry import diagnose
from schelling_fss.analysis.diagnosis.result import VERDICTS, Diagnosis, Verdict

__all__ = ["VERDICTS", "Diagnosis", "Verdict", "diagnose"]
