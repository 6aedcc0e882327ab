# The paper's figures and tables, in its order. Each key is a target; `name` is that of our files.
figure_1: {name: tolerance_sweep, title: Segregation against the tolerance}
figure_2: {name: grid_snapshots, title: Final lattices}
figure_3: {name: phase_diagram, title: The phase diagram}
table_1: {name: tc, title: T_c for each size}
figure_4: {name: fss, title: "Five sizes, and the variance at T_c"}
figure_5: {name: susceptibility, title: The susceptibility}
figure_6: {name: binder, title: The Binder cumulant}
figure_7: {name: collapse, title: The attempted collapse}
figure_8: {name: exponent, title: The exponent β}
table_2: {name: exponents, title: Exponents beside the Ising model's}
figure_9: {name: convergence, title: Coming to rest}
figure_10: {name: dissimilarity, title: Dissimilarity profiles}
figure_11: {name: trajectory_stats, title: Statistics of the profiles}
figure_12: {name: tolerance_interface, title: Interface density and segregation}
table_3: {name: multiradius, title: T_c for six radii}
table_4: {name: variance_progression, title: The variance at wide radii}
figure_13: {name: alpha_trajectory, title: The variance exponent at wide radii}
table_5: {name: binder_drift, title: Binder midpoints}
figure_14: {name: tc_drift, title: The drift of the midpoints}
table_6: {name: dsdt_peak, title: Peak slopes}
figure_15: {name: heterogeneous, title: Unequal thresholds}
figure_16: {name: heterogeneous_tc, title: T_c for unequal thresholds}
table_7: {name: params, title: The settings}
