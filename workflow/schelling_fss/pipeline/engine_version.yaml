# Raise the version of a part whenever a point and seed would give other trials.
paper: {version: paper-1, code: "3bd04425956905f5"}
destination random: {version: rules-2, code: "4242e858726ddca4"}
destination satisfying: {version: rules-2, code: "b8bc841e9e4d54d6"}
destination nearest: {version: rules-2, code: "3787e1178b07d54f"}
destination logit: {version: rules-2, code: "4242e858726ddca4"}
destination walk: {version: rules-2, code: "d66d2434a7b65da0"}
measures: {version: extras-1, code: "0bf85491ca77a4ef"}
records: {version: extras-1, code: "5220691063f19e80"}
ising: {version: ising-1, code: "efcbce0d071691a1"}
ising measures: {version: extras-1, code: "efcbce0d071691a1"}
