import { compare, NOT_CHECKED } from './compare';
import { LiveOrg } from './LiveOrg';
import { ADMINISTRATOR_NOTICE, isAdministrator } from './sharing';

async function main(): Promise<void> {
	const { SF_INSTANCE_URL: url = '', SF_ACCESS_TOKEN: token } = process.env;
	if (!token || !/^(https:\/\/|http:\/\/127\.0\.0\.1:)/.test(url)) {
		throw new Error(
			'Set SF_INSTANCE_URL (https://…) and SF_ACCESS_TOKEN for a sandbox. "sf org display" shows both.',
		);
	}
	const interrupted = new AbortController();
	process.on('SIGINT', () => interrupted.abort());
	const org = new LiveOrg(new URL(url).origin, token.trim());
	const left = await compare(
		org,
		({ verdict, claim, note }) => {
			console.log(`${verdict.padEnd(8)}${claim}${note && `: ${note}`}`);
			if (verdict === 'differ') process.exitCode = 1;
		},
		interrupted.signal,
	);
	if (await isAdministrator(org)) console.log(`\n${ADMINISTRATOR_NOTICE}`);
	console.log(`\nNot checked: ${NOT_CHECKED}.`);
	if (left.length > 0) throw new Error(`Remove these test records by hand: ${left.join(', ')}`);
	console.log('The test records are in the Recycle Bin.');
}

main().catch((error: Error) => {
	console.error(error.message);
	process.exitCode = 1;
});
