part: extended
position: 33
title: The loop behind the jump, and its end
question: Does the jump survive when more sites are empty?
experiments: [dense_flow, dense_end]
method: >-
  The flow is the share of agents who move in a step, against the moves per agent m so far. A trial
  comes to rest where it reaches 0. At each m, the flows of the lowest three or four tolerances that
  get that far are continued in a straight line to the T at which they would vanish. That resting
  line is an equation of state: rest is stable where it rises, and S jumps across a loop. The jump
  ends where the least slope of the line passes 0.
figures:
  dense_end_point: The resting line at each density, its least slope, and how the area under χ grows with L. The grey band is the interval of the density at which the loop closes.
  dense_flow: The mean flow at each tolerance, and the resting line. Dots are where single trials came to rest. Far below the simulated tolerances the line is only a rough extrapolation.
tables:
  dense_end_point: The least slope of the resting line, which is negative if there is a loop, and how the area under χ grows with L. That exponent is 0 for a smooth rise, 1/3 at a mean-field end point and 1 for a jump.
  dense_end_density: The density at which the loop closes.
