import os


# The launcher names a plain copy, if the file is in an encoding that Snakemake cannot read.
configfile: os.environ.get("SCHELLING_FSS_CONFIG", f"{workflow.basedir}/config/config.yaml")


include: "workflow/Snakefile"


rule default:
    """Your studies if the config adds any; otherwise the paper."""
    input:
        DEFAULT,


onsuccess:
    where_to_look()
