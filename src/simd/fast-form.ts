import { debuglog } from "node:util";
import type { CellWatcher } from "../cells/cell.js";
import { Allocator } from "../cells/sums/allocator.js";
import type { Directions } from "../cells/sums/directions.js";
import type { Totals } from "../cells/totals.js";
import type { Document, ScanPlan, Table } from "../formats/format.js";
import { MAX_SUM_GROUPS } from "../limits.js";
import type { Plan } from "../options/plan.js";
import { allocates, type Rule as PlanRule } from "../options/rules.js";
import { Answers, digitsOfNulls, lettersOfNulls } from "./host/columns/answers.js";
import { BadLogReader } from "./host/columns/bad-log.js";
import { ChangeReader } from "./host/columns/changes.js";
import { FastColumns } from "./host/columns/fast-columns.js";
import { decisionTable, ruleFields } from "./host/columns/rule-fields.js";
import { DirectionWriter, type ShareExchange, ShareReader } from "./host/columns/shares.js";
import { csvLocator } from "./host/csv/locator.js";
import { jsonLocator } from "./host/json/locator.js";
import type { Locator } from "./host/locator.js";
import { Block, type Scan } from "./host/memory/block.js";
import type { Heap } from "./host/memory/heap.js";
import { textLocator } from "./host/text/locator.js";
import { OnError, PROGRAM, Program } from "./layout/program.js";
import { Question } from "./layout/questions.js";
import { Rule } from "./layout/rules.js";
import { Task } from "./layout/task.js";
import { needsGeneralForm } from "./option-forms.js";

export interface FastContext {
  plan: Plan;
  table: Table;
  totals: Totals;
  hasRejects: boolean;
  watcher: CellWatcher;
  /** In the measuring pass of allocation, and in the writing pass. */
  allocation: Allocator | Directions | undefined;
}

const ON_ERROR = { fail: OnError.Fail, keep: OnError.Keep, null: OnError.Null };
const LEAST_LIST_CAPACITY = 2 ** 16;

/** The SIMD code, set up for one table. */
export class FastForm {
  /** Called before the program changes. Whoever scans on other threads makes it wait for them. */
  beforeWrite: () => void = () => {};
  /** This thread is scanning a block before its turn. */
  isAhead = false;
  readonly #block: Block;
  readonly #changes: ChangeReader;
  readonly #badLog: BadLogReader;
  readonly #shares: ShareExchange | undefined;
  readonly #spareBlocks: Block[] = [];

  /** Undefined where the table or its rules are beyond the fast form. */
  static create(heap: Heap, scanPlan: ScanPlan, context: FastContext): FastForm | undefined {
    const { plan, totals } = context;
    if (plan.rules.some(needsGeneralForm)) return undefined;
    // Only the general form knows which JSON container a cell is in.
    const isAcrossJson = scanPlan.locator === "json" && plan.rules.some(({ allocation }) => allocation === "across");
    if (isAcrossJson && context.allocation instanceof Allocator) return undefined;
    if (!context.allocation && allocates(plan.rules)) return undefined;
    heap.reset();
    const needs = {
      keepsTallies: totals.keepsTallies,
      comparedModes: plan.comparedModes,
      hasNumericNulls: digitsOfNulls(plan.nulls).length > 0,
    };
    const rules = new Map<PlanRule, number>();
    for (const rule of plan.rules.flatMap((outer) => (outer.inside ? [outer, outer.inside] : outer))) {
      const fields = ruleFields(rule, heap, needs);
      if (!fields) return undefined;
      rules.set(rule, heap.addStructs(Rule.Count, [fields]));
    }
    const columns = new FastColumns(heap, rules, plan.decimalMark ?? ".");
    const locator = locatorFor(scanPlan, heap, columns);
    return locator && new FastForm(context, heap, columns, locator);
  }

  private constructor(
    private readonly context: FastContext,
    readonly heap: Heap,
    private readonly columns: FastColumns,
    private readonly locator: Locator,
  ) {
    const { plan, hasRejects, allocation } = context;
    const { onChange, onBad } = context.watcher;
    const answers = new Answers(heap, plan, locator.escapers, columns.units);
    heap.answer = (question, subject, start, end) => {
      this.beforeWrite();
      if (question === Question.Unit) return columns.sendUnit(subject, start);
      if (question === Question.CurrencyTally) return columns.addCurrencyTally(subject, start);
      return (
        locator.answer?.(question, subject, start, end, this.isAhead) ??
        answers.answer(question, columns.at(subject), heap.readText(start, end))
      );
    };
    const nullLetters = lettersOfNulls(plan);
    heap.setProgram({
      ...locator.fields,
      [Program.SelectsAllDecimals]: plan.selectsAllDecimals,
      [Program.HasFixedMark]: plan.decimalMark !== undefined,
      [Program.OnError]: hasRejects ? OnError.Reject : ON_ERROR[plan.onError],
      [Program.CountsChanges]: onChange !== undefined,
      [Program.LogsChanges]: onChange !== undefined,
      [Program.LogsBad]: onBad !== undefined,
      [Program.HasNumericNulls]: digitsOfNulls(plan.nulls).length > 0,
      [Program.NullLetters]: heap.addList(nullLetters),
      [Program.NullCount]: nullLetters.length,
      [Program.MaxRecordSize]: plan.maxRecordSize,
      [Program.MaxGroups]: MAX_SUM_GROUPS,
      [Program.Answers]: answers.cache.address,
      [Program.RunningTotals]: columns.runningTotals.address,
      [Program.ComparedModes]: heap.addList(plan.comparedModes.map(decisionTable)),
      [Program.ComparedCount]: plan.comparedModes.length,
      [Program.ListCapacity]: LEAST_LIST_CAPACITY + 2 * (locator.width ?? 0),
    });
    this.#block = new Block(heap);
    this.#changes = new ChangeReader(heap, columns, plan.codec, context.watcher);
    this.#badLog = new BadLogReader(heap, columns, context.table, plan);
    if (allocation instanceof Allocator) this.#shares = new ShareReader(heap, columns, allocation);
    else if (allocation) this.#shares = new DirectionWriter(heap, allocation);
  }

  /** Each result of a kept sum or an allocation depends on other records, so such a job has one thread. */
  get canShare(): boolean {
    return !this.context.plan.rules.some(({ keepSum, allocation }) => keepSum || allocation);
  }

  /** Blocks for the threads, or fewer if memory is short. Each input of the table gets the same ones. */
  spareBlocks(count: number): Block[] {
    while (this.#spareBlocks.length < (this.heap.isHalfFull ? 1 : count)) this.#spareBlocks.push(new Block(this.heap));
    return this.#spareBlocks.slice(0, count);
  }

  /** Takes bytes to scan, and a byte to end them with if they need one. */
  load(bytes: Buffer, terminator?: number): void {
    this.#block.load(bytes, terminator);
  }

  scan(start: number, end: number): Scan {
    this.#block.aim(start, end);
    this.#shares?.beforeScan();
    // A stream may have gained a listener.
    if (this.context.watcher.onBad) this.heap.set(PROGRAM, Program.LogsBad, 1);
    this.heap.instance.scan(this.#block.task);
    return this.#block.read();
  }

  /** Moves a document on through bytes that were loaded with a NUL. Undefined if it gets nowhere. */
  scanDocument(document: Document, start: number, end: number): Scan | undefined {
    const { frames } = this.locator;
    if (!frames?.send(this.#block.task, document)) return undefined;
    const scan = this.scan(start, end + 1);
    const progress = frames.fetch(scan.task);
    if (progress.length === 0) return undefined;
    document.resume(progress);
    return scan;
  }

  /** Counts what a scan did, now that its turn has come, and reports its changes and what is bad. */
  accept({ task }: Scan, source: string | undefined, firstLine: number): void {
    const { heap } = this;
    heap.instance.commit(task);
    this.#shares?.afterScan(heap.get(task, Task.Shares), firstLine);
    this.locator.afterCommit?.();
    const { onBad } = this.context.watcher;
    if (onBad) this.#badLog.read(task, source, firstLine, onBad);
    const wantsMore = this.#changes.read(task, source, firstLine);
    // Other threads may see this late, and then only log what nobody reads.
    if (!wantsMore) heap.set(PROGRAM, Program.LogsChanges, 0);
  }

  /** Passes on what the general form has found out. */
  catchUp(): void {
    this.columns.sendMarks(this.beforeWrite);
    for (const [field, value] of Object.entries(this.locator.liveFields?.() ?? {})) {
      if (this.heap.get(PROGRAM, Number(field)) === value) continue;
      this.beforeWrite();
      this.heap.set(PROGRAM, Number(field), value);
    }
  }

  /** Brings the totals and the tallies up to date. */
  finish(): void {
    const { heap } = this;
    const { totals } = this.context;
    const records = heap.take(PROGRAM, Program.Records);
    totals.records += records;
    totals.fastRecords += records;
    debuglog("roundx")("the fast form has done %d of %d records", totals.fastRecords, totals.records);
    totals.badRecords += heap.take(PROGRAM, Program.BadRecords);
    totals.badCells += heap.take(PROGRAM, Program.BadCells);
    totals.recordsWithBadCells += heap.take(PROGRAM, Program.RecordsWithBadCells);
    totals.changes += heap.take(PROGRAM, Program.Changes);
    this.columns.fetchTallies();
    this.locator.finish?.();
  }
}

function locatorFor(scanPlan: ScanPlan, heap: Heap, columns: FastColumns): Locator | undefined {
  if (scanPlan.locator === "csv") return csvLocator(scanPlan, heap, columns);
  return scanPlan.locator === "json" ? jsonLocator(scanPlan, heap, columns) : textLocator(scanPlan, columns);
}
