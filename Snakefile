configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/Snakefile"


rule default:
    """Your studies if the config adds any; otherwise the paper."""
    input:
        DEFAULT,


onsuccess:
    where_to_look()
