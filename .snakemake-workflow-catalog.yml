usage:
  mandatory-flags:
    desc: >-
      None, but install the Python package first (`pip install` this repository): jobs run in the
      environment that runs Snakemake.
    flags: ""
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
