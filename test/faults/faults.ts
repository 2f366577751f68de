import { parseArgs } from 'node:util';
import { faultRun } from './faultRun';
import { builtIn, ours } from './workflows';

async function main(): Promise<void> {
	const { values } = parseArgs({
		options: {
			deliveries: { type: 'string', default: '2000' },
			seed: { type: 'string', default: '1' },
			only: { type: 'string' },
		},
	});
	const plan = { deliveries: Number(values.deliveries), seed: values.seed, faultShare: 0.01 };
	if (!(plan.deliveries > 0 && plan.deliveries % 20 === 0))
		throw new Error('Give a multiple of 20 as --deliveries.');
	for (const [name, build] of Object.entries({ ours, builtIn })) {
		if (values.only && values.only !== name) continue;
		const result = await faultRun(build, plan);
		console.log(name, result);
		if (
			build === ours &&
			result.missing + result.duplicates + result.unsupported + result.secretsShown > 0
		)
			process.exitCode = 1;
	}
}

main().catch((error: Error) => {
	console.error(error);
	process.exit(1);
});
