# The targets besides the paper. Each has a page, with a section for each study that names it.
extended:
  title: "Beyond the paper: a control, large lattices and the dense transitions"
atlas:
  title: An atlas of Schelling transitions
calibration:
  title: How often the diagnosis is right
play:
  title: Play with the Schelling model
