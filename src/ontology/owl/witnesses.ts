import type { Engine, Path } from './engine/engine.ts';
import { NO_ROW } from './engine/rows.ts';
import type { Hierarchies } from './hierarchies.ts';

/** Each member of `holder` must have a value of some kind along the path. The rest are hidden classes too. */
export interface Demand {
  readonly holder: number;
  readonly path: Path;
  /** Those who have such a value. */
  readonly served: number;
  /** The blank nodes that were made for this demand. */
  readonly witnessClass: number;
}

/** Makes a blank node for each value that must exist and is not known. */
export class Witnesses {
  private readonly demands = new Map<number, Demand>();

  constructor(
    private readonly engine: Engine,
    private readonly hierarchies: Hierarchies,
    readonly areWanted: boolean,
  ) {}

  addDemand(demand: Demand): void {
    if (this.demands.has(demand.holder)) return;
    this.demands.set(demand.holder, demand);
    // The members of a hidden class are kept only if something listens for them.
    this.engine.onMember(demand.holder, () => {});
  }

  /** Serves all who lack a value, but for the witnesses that this makes. Says whether it made any. */
  async addLevel(): Promise<boolean> {
    const { engine } = this;
    const made = new Set<number>();
    const demands = await this.mostSpecificFirst();
    let madeBefore: number;
    do {
      madeBefore = made.size;
      for (const demand of demands) {
        await this.serve(demand, made);
        // What the new witnesses entail may meet the next demand, or raise an earlier one.
        await engine.run();
      }
    } while (made.size > madeBefore);
    return made.size > 0;
  }

  /** Who gets a son needs no further child. */
  private async mostSpecificFirst(): Promise<Demand[]> {
    const ranked: { demand: Demand; depth: number }[] = [];
    for (const demand of this.demands.values()) {
      const classes = this.hierarchies.classesAbove(demand.witnessClass);
      const properties = this.hierarchies.propertiesAbove(demand.path.property);
      ranked.push({ demand, depth: classes.size + properties.size });
      await this.engine.slicer.pauseIfDue();
    }
    return ranked.sort((a, b) => b.depth - a.depth).map(({ demand }) => demand);
  }

  /** One witness for each individual: a shared one would make strangers meet when a query crosses the property backwards. */
  private async serve({ holder, path, served, witnessClass }: Demand, made: Set<number>): Promise<void> {
    const { engine } = this;
    const { facts, terms, equality, slicer } = engine;
    const servedLeaders = new Set<number>();
    for (let row = facts.byObject.first(holder); row !== NO_ROW; row = facts.byObject.after(row)) {
      if (slicer.isDue()) await slicer.pause();
      const member = facts.subjects.get(row);
      if (terms.isLiteral(member) || made.has(member) || engine.isMember(member, served)) continue;
      const leader = equality.leaderOf(member);
      if (servedLeaders.has(leader)) continue;
      servedLeaders.add(leader);
      const witness = terms.newBlank();
      made.add(witness);
      engine.link(member, path, witness);
      engine.include(witness, witnessClass);
    }
  }
}
