// The Schelling model under the paper's rules, as in model/reference.py.
// A site holds 0 if it is vacant, and 1 or 2 for the two groups. The edges wrap round.
class Lattice {
  constructor(size, cells, random = Math.random) {
    this.size = size;
    this.cells = Uint8Array.from(cells);
    this.random = random;
    this.vacancies = [...this.cells.keys()].filter(site => this.cells[site] === 0);
  }

  // A random mix. Both shares are in whole per cent, so that the counts are exact.
  static mixed(size, percentOccupied, percentA, random = Math.random) {
    const agents = Math.floor(percentOccupied * size * size / 100);
    const inA = Math.floor(percentA * agents / 100);
    const cells = new Uint8Array(size * size).fill(1, 0, inA).fill(2, inA, agents);
    return new Lattice(size, shuffle(cells, random), random);
  }

  // For each site, the members of a group in the square around it, itself included.
  count(group, radius) {
    const members = this.cells.map(cell => cell === group);
    return sumRowsAndTranspose(sumRowsAndTranspose(members, this.size, radius), this.size, radius);
  }

  // The sites of the unsatisfied agents, and the segregation S.
  survey(tolerance, radius) {
    const counts = [null, this.count(1, radius), this.count(2, radius)];
    const members = [0, 0, 0];
    const unsatisfied = [];
    let sumOfShares = 0;
    this.cells.forEach((group, site) => {
      if (group === 0) return;
      const neighbours = counts[1][site] + counts[2][site] - 1;
      const share = neighbours > 0 ? (counts[group][site] - 1) / neighbours : 1;
      if (share < tolerance) unsatisfied.push(site);
      sumOfShares += share;
      members[group] += 1;
    });
    const agents = members[1] + members[2];
    const byChance = (members[1] / agents) ** 2 + (members[2] / agents) ** 2;
    return { unsatisfied, segregation: (sumOfShares / agents - byChance) / (1 - byChance) };
  }

  // One step: these agents move in random order, each to a random vacancy, and none looks again.
  move(sites) {
    for (const source of shuffle([...sites], this.random)) {
      const slot = Math.floor(this.random() * this.vacancies.length);
      this.cells[this.vacancies[slot]] = this.cells[source];
      this.cells[source] = 0;
      this.vacancies[slot] = source;
    }
  }
}

function shuffle(items, random) {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
}

// Sums over 2 · radius + 1 sites of each row. The result is transposed, so two calls sum a square.
function sumRowsAndTranspose(values, size, radius) {
  const sums = new Uint16Array(values.length);
  for (let row = 0; row < size; row++) {
    const at = column => values[row * size + (column + size) % size];
    let sum = 0;
    for (let column = -radius; column <= radius; column++) sum += at(column);
    for (let column = 0; column < size; column++) {
      sums[column * size + row] = sum;
      sum += at(column + radius + 1) - at(column - radius);
    }
  }
  return sums;
}
