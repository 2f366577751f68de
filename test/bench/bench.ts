import { startN8n, type N8n } from '../support/n8n';
import { pacedCalls } from '../support/n8n/pacedCalls';
import { scratchFolder } from '../support/n8n/scratchFolder';
import { standInEnvironment } from '../support/n8n/signIns';
import { startSalesforce, type SalesforceStandIn } from '../support/salesforce';
import { table } from '../support/table';
import { backfill } from './backfill';
import { extractor } from './extractor';
import { guard } from './guard';
import { journal } from './journal';
import { LIST_PARTS } from './lists';
import { figure, type Row } from './measure';
import { oneCall } from './oneCall';
import { parsers } from './parsers';
import { report } from './report';
import { upserts } from './upserts';

async function pace(n8n: N8n): Promise<Row[]> {
	const { perSecond, busiestSecond } = await pacedCalls(n8n, 500, 50);
	return [
		['Pace, 500 items at 50 a second: rate', figure(perSecond, 1), 'at least 45', perSecond >= 45],
		['  busiest second', figure(busiestSecond), 'at most 50', busiestSecond <= 50],
	];
}

const BY_THEMSELVES = { extractor, guard, journal, report, parsers, backfill, ...LIST_PARTS };
const IN_N8N: Record<string, (n8n: N8n, sf: SalesforceStandIn) => Promise<Row[]>> = {
	oneCall,
	pace,
	upserts,
};

function print(rows: Row[]): void {
	const lines = rows.map(([what, value, target, isMet]) => [
		what,
		value,
		target && `${target}: ${isMet ? 'met' : 'MISSED'}`,
	]);
	console.log(
		table(
			[
				['Measure', 52],
				['Result', 26],
				['Target', 26],
			],
			lines,
		),
		'\n',
	);
}

async function main(): Promise<void> {
	// n8n's engine and the nodes' store would otherwise write to the developer's own ~/.n8n.
	process.env.N8N_USER_FOLDER = scratchFolder('bench');
	const names = process.argv.slice(2);
	const all = Object.keys({ ...BY_THEMSELVES, ...IN_N8N });
	if (names.some((name) => !all.includes(name))) throw new Error(`Choose from: ${all.join(', ')}`);
	const chosen = <T>(parts: Record<string, T>) =>
		Object.keys(parts)
			.filter((name) => names.length === 0 || names.includes(name))
			.map((name) => parts[name]);

	console.log(
		'Measuring against local stand-ins. All parts take about 35 minutes, 20 of them the backfill.\n',
	);

	for (const part of chosen(BY_THEMSELVES)) print(await part());
	if (chosen(IN_N8N).length > 0) {
		const sf = await startSalesforce();
		const n8n = await startN8n({
			env: standInEnvironment(sf),
		});
		for (const part of chosen(IN_N8N)) print(await part(n8n, sf));
		await Promise.all([n8n.stop(), sf.close()]);
	}
}

main().catch((error: Error) => {
	console.error(error);
	process.exit(1);
});
