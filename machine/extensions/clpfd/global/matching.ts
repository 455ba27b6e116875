import { charge } from "../../../effort.js";
import { strongComponents } from "./components.js";

/**
 * Gives each variable one of its options, so that each value is taken from `fewest` to `most` times, and tells which
 * options are in some such assignment. Variables and values are numbered from 0. After Régin.
 */
export class Matching {
  private readonly chosen: number[];
  private readonly takers: number[][];
  private components: number[] = [];
  /** For the search of a path: the variable that would move to each value, and the search that found that. */
  private readonly mover: number[];
  private readonly seenIn: number[];
  private searches = 0;

  constructor(
    private readonly options: readonly (readonly number[])[],
    private readonly fewest: readonly number[],
    private readonly most: readonly number[],
  ) {
    this.chosen = options.map(() => -1);
    this.takers = most.map(() => []);
    this.mover = most.map(() => -1);
    this.seenIn = most.map(() => 0);
  }

  /** Whether there is an assignment. Call it before the other methods. */
  solve(): boolean {
    const { chosen, takers, options, fewest, most } = this;
    // A path takes no value's takers away, so the lower limits stay met.
    if (fewest.some((count) => count > 0)) {
      for (let variable = 0; variable < chosen.length; variable++) this.assign(variable, fewest);
      if (fewest.some((count, value) => takers[value].length < count)) return false;
    }
    for (let variable = 0; variable < chosen.length; variable++)
      if (chosen[variable] < 0 && !this.assign(variable, most)) return false;
    // An edge moves a taker from one value to another. The last node stands for the slack in the limits.
    const slack = most.length;
    const lenders: number[] = [];
    const edges = takers.map((variables, value) => {
      if (variables.length > fewest[value]) lenders.push(value);
      const moves = variables.length === 1 ? options[variables[0]] : variables.flatMap((variable) => options[variable]);
      return variables.length < most[value] ? [...moves, slack] : moves;
    });
    edges.push(lenders);
    this.components = strongComponents(edges);
    return true;
  }

  allows(variable: number, value: number): boolean {
    return this.components[this.chosen[variable]] === this.components[value];
  }

  /** Whether every assignment takes the value as often as this one does. */
  isTight(value: number): boolean {
    return this.components[value] !== this.components[this.most.length];
  }

  /** Finds the variable a value with room, by moving as few others as it takes. */
  private assign(start: number, room: readonly number[]): boolean {
    const { options, takers, mover, seenIn } = this;
    const search = ++this.searches;
    const variables = [start];
    for (const variable of variables) {
      charge(1 + (options[variable].length >> 2));
      for (const value of options[variable]) {
        if (seenIn[value] === search) continue;
        seenIn[value] = search;
        mover[value] = variable;
        if (takers[value].length < room[value]) return this.moveAlong(value);
        for (const taker of takers[value]) variables.push(taker);
      }
    }
    return false;
  }

  private moveAlong(end: number): true {
    const { chosen, takers, mover } = this;
    for (let value = end; value >= 0;) {
      const variable = mover[value];
      const left = chosen[variable];
      if (left >= 0) takers[left].splice(takers[left].indexOf(variable), 1);
      takers[value].push(variable);
      chosen[variable] = value;
      value = left;
    }
    return true;
  }
}
