// Chips' reports come four times a second, and seldom say anything new.

import type { ChipReport } from "../../sim/messages";
import { changedFields } from "./plain-data";

/** The entity alone stands for the same report as before. */
export type ReportNews = number | (Partial<ChipReport> & Pick<ChipReport, "entity">);

/** A CPU average is sent again once it has changed by this share, and by a microsecond. */
const AVERAGE_TOLERANCE = 0.1;
const MICROSECOND = 1e-6;

/** The last reports that everyone has been told. */
export class ReportLedger {
  private byEntity: Map<number, ChipReport>;

  constructor(reports: ChipReport[] = []) {
    this.byEntity = indexed(reports);
  }

  get reports(): ChipReport[] {
    return [...this.byEntity.values()];
  }

  /** Also takes the news as told. */
  tell(reports: ChipReport[]): ReportNews[] {
    const news = reports.map((report) => {
      const before = this.byEntity.get(report.entity);
      const average = before && isClose(before.average, report.average) ? before : report;
      const changes = changedFields(before ?? {}, { ...report, average: average.average });
      const { entity } = report;
      return Object.keys(changes).length > 0 ? { ...changes, entity } : entity;
    });
    this.hear(news);
    return news;
  }

  hear(news: ReportNews[]): void {
    const reports = news
      .map((item) => (typeof item === "number" ? { entity: item } : item))
      .map((changes) => ({ ...this.byEntity.get(changes.entity), ...changes }) as ChipReport);
    this.byEntity = indexed(reports);
  }
}

const indexed = (reports: ChipReport[]): Map<number, ChipReport> =>
  new Map(reports.map((report) => [report.entity, report]));

function isClose(told: number, actual: number): boolean {
  const tolerance = actual === 0 ? 0 : Math.max(AVERAGE_TOLERANCE * actual, MICROSECOND);
  return Math.abs(told - actual) <= tolerance;
}
