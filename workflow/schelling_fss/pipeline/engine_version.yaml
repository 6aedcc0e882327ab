# Raise the version of a part whenever a point and seed would give other trials.
paper: {version: paper-1, code: "3bd04425956905f5"}
destination random: {version: rules-2, code: "b6a66cc270de6876"}
destination satisfying: {version: rules-2, code: "c161c70dace26e9a"}
destination nearest: {version: rules-2, code: "5fe76067141cd174"}
destination logit: {version: rules-2, code: "b6a66cc270de6876"}
destination walk: {version: rules-2, code: "4870e812c453b0b9"}
measures: {version: extras-1, code: "0bf85491ca77a4ef"}
records: {version: extras-1, code: "5220691063f19e80"}
ising: {version: ising-1, code: "efcbce0d071691a1"}
ising measures: {version: extras-1, code: "efcbce0d071691a1"}
