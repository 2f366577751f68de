import { parseArgs } from 'node:util';
import { faultRun } from './faultRun';
import { builtIn, ours } from './workflows';

const USUAL_CRASHES = { single: 20, queue: 8 };

async function main(): Promise<void> {
	const { values } = parseArgs({
		options: {
			mode: { type: 'string', default: 'single' },
			deliveries: { type: 'string', default: '2000' },
			seed: { type: 'string', default: '1' },
			'crashes-only': { type: 'boolean' },
			'built-in': { type: 'boolean' },
		},
	});
	const { mode, seed } = values;
	const deliveries = Number(values.deliveries);
	if (mode !== 'single' && mode !== 'queue') throw new Error('Give single or queue as --mode.');
	if (!(deliveries > 0 && deliveries % 20 === 0))
		throw new Error('Give a multiple of 20 as --deliveries.');
	const faultShare = values['crashes-only'] ? 0 : 0.01;
	const result = await faultRun(values['built-in'] ? builtIn : ours, {
		mode,
		deliveries,
		seed,
		faultShare,
		outageMs: 90_000,
		rotatesTokens: true,
		stallsCreates: true,
		crashes: USUAL_CRASHES[mode],
	});
	console.log(result);
	const byHand = result.failed + result.missingBeforeReplay;
	const wrong =
		byHand + result.missing + result.duplicates + result.unsupported + result.secretsShown;
	if (wrong > 0 && !values['built-in']) process.exitCode = 1;
}

main().catch((error: Error) => {
	console.error(error);
	process.exit(1);
});
