seeds: [20260101, 1, 2, 3, 4]
verdicts: {}
