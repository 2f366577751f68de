import type { Store } from '../shared/store/Store';
import { storeKey } from '../shared/store/storeKey';
import { update } from '../shared/store/update';
import type { ImportReport } from './report/ImportReport';

/** The rows to fix hold people's data, so they are kept only for as long as a marketer needs them. */
const KEEP_MS = 86_400_000;

export interface ListImport {
	version: 1;
	file: string;
	isTrial: boolean;
	campaign: string;
	startedAt: number;
	/** The execution last showed that it is running at this time. It is unset until n8n starts it. */
	aliveAt?: number;
	report?: ImportReport;
}

/** The page and the execution may be in different processes, and meet here. */
export class Imports {
	constructor(
		private readonly store: Store,
		private readonly workflowId: string,
	) {}

	async add(id: string, given: Pick<ListImport, 'file' | 'isTrial' | 'campaign'>): Promise<void> {
		await update<ListImport, void>(this.store, this.keyOf('import', id), (_, now) => ({
			result: undefined,
			next: { version: 1, ...given, startedAt: now },
			ttlMs: KEEP_MS,
		}));
	}

	/** `note` shows that the import is still running, or gives it its report. */
	async note(id: string, report?: ImportReport): Promise<void> {
		await update<ListImport, void>(this.store, this.keyOf('import', id), (stored, now) => ({
			result: undefined,
			next: stored && { ...stored, aliveAt: now, report: report ?? stored.report },
			ttlMs: KEEP_MS,
		}));
	}

	async read(id: string): Promise<(ListImport & { now: number }) | undefined> {
		const { now, values } = await this.store.read([this.keyOf('import', id)]);
		return values[0] === null ? undefined : { ...(JSON.parse(values[0]) as ListImport), now };
	}

	async keepRowsToFix(id: string, workbook: Buffer): Promise<void> {
		await update<string, void>(this.store, this.keyOf('rowsToFix', id), () => ({
			result: undefined,
			next: workbook.toString('base64'),
			ttlMs: KEEP_MS,
		}));
	}

	async rowsToFix(id: string): Promise<Buffer | undefined> {
		const [stored] = (await this.store.read([this.keyOf('rowsToFix', id)])).values;
		return stored === null ? undefined : Buffer.from(JSON.parse(stored) as string, 'base64');
	}

	private keyOf(kind: string, id: string): string {
		return storeKey(kind, this.workflowId, id);
	}
}
