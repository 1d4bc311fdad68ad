import { PendingBytes } from "../../bytes/pending-bytes.js";
import { UTF8_BOM } from "../../bytes/text-encoding.js";
import { splice } from "../../cells/cell.js";
import { RoundxError } from "../../errors.js";
import type { Head, InputHead, Layout, Table } from "../../formats/format.js";
import type { Wrapping } from "../../io/decode.js";
import type { Sink } from "../../io/sink.js";
import { BLOCK_SIZE } from "../../limits.js";
import { FastForm } from "../../simd/fast-form.js";
import { Body } from "../records/body.js";
import type { Run } from "../run/run.js";
import { checkHeader } from "./expected-header.js";
import { OutputSink } from "./output-sink.js";
import { type EarlyOutput, HeadCollector } from "./read-head.js";

export interface InputInfo extends Wrapping {
  source: string | undefined;
}

/** The table that an output holds, as the last input with any records laid it out. */
export interface OutputTable {
  layout: Layout;
  table: Table;
  info: InputInfo;
  hasBom: boolean;
  fast: FastForm | undefined;
}

const OPENING_LENGTH = 2 ** 16;

/** Makes one output from one or more inputs, each fed as `begin`, `feed`…, `end`, and then `finish`. */
export class Pipeline {
  outputTable: OutputTable | undefined;
  /** Undefined until the current input's head has been read. */
  body: Body | undefined;
  readonly #output: OutputSink;
  readonly #opening = new PendingBytes();
  readonly #recordsBefore: number;
  #input: { info: InputInfo; collector: HeadCollector } | undefined;
  #backlog: Buffer | undefined;
  /** The lines of `--skip`, while they wait for `--expect-header` to pass. */
  readonly #heldLines: Buffer[] = [];
  #current: { source: string | undefined; recordsBefore: number; hasHeader: boolean } | undefined;
  /** The first input to have written anything, and the last. */
  #first: InputInfo | undefined;
  #started: InputInfo | undefined;

  constructor(
    protected readonly run: Run,
    output: Sink,
    private readonly onFinish?: (table: Table | undefined) => void,
  ) {
    this.#output = new OutputSink(output);
    this.#recordsBefore = run.totals.records;
  }

  begin(info: InputInfo): void {
    this.run.warnOfRules();
    this.run.totals.beginInput(info.source);
    const context = { plan: this.run.plan, source: info.source, hasRejects: this.run.rejects !== undefined };
    this.#input = { info, collector: new HeadCollector(context, this.#earlyOutput(info)) };
    this.body = undefined;
    this.#current = { source: info.source, recordsBefore: this.run.totals.records, hasHeader: false };
    if (!this.run.plan.detects) this.#opening.drop(this.#opening.length);
  }

  /** Like `begin`, for an input whose head has been read before. Its records are still to be fed. */
  beginAfter(head: InputHead, info: InputInfo): void {
    this.begin(info);
    this.#startInput({ ...head, body: Buffer.alloc(0) });
  }

  /** The sample wants the next bytes, so they must come through `feed`. */
  get isSampling(): boolean {
    return this.run.watchers.sample?.wantsMore ?? false;
  }

  feed(chunk: Buffer): void {
    if (this.body) {
      this.run.watchers.sample?.add(chunk);
      this.#feedBody(chunk);
    } else {
      this.#startInput(this.#input?.collector.feed(chunk));
    }
  }

  /** Rounds another block of what was read ahead to find a document's head. It must be called after `feed` until it is false. */
  feedBacklog(): boolean {
    const backlog = this.#backlog;
    if (!backlog) return false;
    this.#backlog = backlog.length > BLOCK_SIZE ? backlog.subarray(BLOCK_SIZE) : undefined;
    this.#feedBody(backlog.subarray(0, BLOCK_SIZE));
    return true;
  }

  end(): void {
    const { collector, info } = this.#input ?? {};
    if (!this.body) this.#startInput(collector?.end(), true);
    if (collector?.isAllSkipped) {
      const reason = `nothing is rounded, since the input ends within the lines of --skip ${this.run.plan.skip}`;
      this.run.warn(reason, "skip only the lines above the table", { source: info?.source });
    }
    this.body?.end();
    this.body?.destination.inspector?.end();
    this.#checkHasColumns();
    this.#releaseLines();
  }

  finish(): void {
    const { table, info } = this.outputTable ?? {};
    if (this.run.totals.records > this.#recordsBefore) table?.finish(this.#opening.bytes, info?.source);
    this.onFinish?.(table);
  }

  /** Where the layout is declared, each input must have the columns. An empty one is a failed export. */
  #checkHasColumns(): void {
    const { plan, totals } = this.run;
    const { source, recordsBefore, hasHeader } = this.#current ?? {};
    const hasRecords = totals.records !== recordsBefore;
    if (hasRecords && !plan.detects) this.outputTable?.table.finish(this.#opening.bytes, source);
    const isDeclared = !plan.detects || plan.csv.expectedHeader !== undefined;
    if (!isDeclared || plan.ignoreMissing || hasRecords || hasHeader) return;
    const hint = "--ignore-missing allows that";
    throw new RoundxError("unknown-column", "the input is empty, so it lacks the selected columns", { source, hint });
  }

  /** Where a header is to be dropped, no line may go out before it is known which one that is. */
  #earlyOutput(info: InputInfo): EarlyOutput {
    const keepsHeader = !this.#first && this.run.plan.csv.outputHeader;
    const started = (): OutputSink => {
      this.#startOutput(info, this.#input?.collector.hasBom ?? false);
      return this.#output;
    };
    return {
      skip: (bytes) => (this.run.plan.csv.expectedHeader ? this.#heldLines.push(bytes) : started().write(bytes)),
      writeAhead: (bytes) => keepsHeader && started().writeAhead(bytes),
    };
  }

  #releaseLines(): void {
    for (const bytes of this.#heldLines.splice(0)) this.#output.write(bytes);
  }

  #feedBody(chunk: Buffer, isLast = false): void {
    if (this.#opening.length < OPENING_LENGTH)
      this.#opening.append(chunk.subarray(0, OPENING_LENGTH - this.#opening.length));
    this.body?.feed(chunk, isLast);
  }

  #startInput(head: InputHead | undefined, atEndOfInput = false): void {
    if (!head || !this.#input) return;
    const { info } = this.#input;
    this.#input = undefined;
    this.run.watchers.sample?.begin(head, info);
    if (head.header && this.#current) this.#current.hasHeader = true;
    const { expectedHeader } = this.run.plan.csv;
    if (expectedHeader && head.layout)
      checkHeader(head.header?.names(), expectedHeader, { source: info.source, line: head.header?.record.line });
    const isFirstTable = !this.outputTable;
    const adopted = head.layout && this.#adopt(head.layout, head.hasBom, info);

    this.#startOutput(info, head.hasBom && (info.utf16 !== undefined || !this.#dropsFirstLine(head)));
    this.#releaseLines();
    if (isFirstTable) this.#output.write(head.declaration);
    this.#output.write(head.preamble);
    if (!adopted) return;
    if (isFirstTable) this.#writeHeader(head, adopted);
    const destination = {
      source: info.source,
      output: this.#output,
      rejects: this.run.rejects?.startTable(head, info, this.run.plan.skip),
      inspector: head.layout?.createInspector?.(adopted.table),
    };
    this.body = new Body({ run: this.run, table: adopted.table, fast: adopted.fast, destination }, head);
    if (head.isDocument && !atEndOfInput) this.#backlog = head.body;
    else this.#feedBody(head.body, atEndOfInput);
  }

  #adopt(layout: Layout, hasBom: boolean, info: InputInfo): OutputTable {
    const { plan, totals, watchers, heap } = this.run;
    const earlier = this.outputTable;
    if (earlier && earlier.layout.signature !== layout.signature) {
      throw this.#mismatch(info, "its format or header differs from that of");
    }
    if (earlier && layout.dialectKey === undefined && plan.detects) return earlier;
    // A kept sum or an allocated group runs on through all the inputs, so they must be read as one table.
    if (earlier && plan.rules.some(({ spansRecords }) => spansRecords)) {
      if (earlier.layout.dialectKey === layout.dialectKey) return earlier;
      throw this.#mismatch(info, "a sum is kept through all the files, but its layout differs from that of");
    }
    const hasRejects = this.run.rejects !== undefined;
    const table = layout.createTable(
      {
        plan,
        totals,
        warn: (...warning) => this.run.warn(...warning),
        namesCells: (watchers.onChange ?? watchers.onBad) !== undefined,
        failsOnBadRecords: plan.onError === "fail" && !this.run.rejects,
      },
      earlier?.table,
    );
    const allocation = watchers.allocator ?? this.run.directions;
    const fast =
      heap &&
      table.scanPlan &&
      FastForm.create(heap, table.scanPlan, { plan, table, totals, watcher: watchers, hasRejects, allocation });
    this.outputTable = { layout, table, info, hasBom, fast };
    return this.outputTable;
  }

  /** Only the first input's BOM is kept. */
  #startOutput(info: InputInfo, writesBom: boolean): void {
    if (this.#started === info) return;
    this.#started = info;
    if (!this.#output.startPart(info.utf16)) throw this.#mismatch(info, "its encoding differs from that of");
    if (!this.#first && writesBom) this.#output.writeRaw(UTF8_BOM);
    this.#first ??= info;
  }

  /** Output with no header is meant to follow other output, where a BOM would become part of a cell. */
  #dropsFirstLine({ header }: Head): boolean {
    return !this.run.plan.csv.outputHeader && header?.record.line === 1;
  }

  #writeHeader({ header }: Head, { table, info: { source } }: OutputTable): void {
    if (!header || !this.run.plan.csv.outputHeader) return;
    const { record } = header;
    this.#output.write(splice(record.bytes, table.headerEdits?.(record) ?? []));
    for (const column of table.added) {
      this.run.reportChange({ source, line: record.line, column, before: "", after: column.outputName });
    }
  }

  #mismatch({ source }: InputInfo, reason: string): RoundxError {
    const hint = "round the files one by one, or each in place with -i";
    return new RoundxError("bad-input", `${reason} ${this.#first?.source ?? "the first input"}`, { source, hint });
  }
}
