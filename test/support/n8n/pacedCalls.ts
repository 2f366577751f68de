import { randomUUID } from 'node:crypto';
import { startService } from '../startService';
import type { N8n } from '.';

/** Sends items through Pace and an HTTP Request node, and says what the server saw. */
export async function pacedCalls(n8n: N8n, count: number, perSecond: number) {
	const arrivals: number[] = [];
	const service = await startService((_, response) => {
		arrivals.push(performance.now());
		response.setHeader('content-type', 'application/json').end('{}');
	});
	const parameters = { operation: 'pace', key: randomUUID(), limit: perSecond, windowSeconds: 1 };
	const chain = await n8n.chain(
		[
			{ name: 'Pace', type: 'rateLimitGuard', parameters },
			{
				name: 'Call',
				type: 'n8n-nodes-base.httpRequest',
				typeVersion: 4.2,
				parameters: { url: service.url },
			},
		],
		{ Pace: [[], ['Call']], Call: [['Pace']] },
	);
	const execution = await chain.deliver(Array.from({ length: count }, (_, n) => ({ n })));
	service.close();
	const within = (start: number) =>
		arrivals.filter((time) => time >= start && time < start + 1000).length;
	return {
		arrived: arrivals.length,
		busiestSecond: Math.max(...arrivals.map(within)),
		// The first window is free, so the rate is taken from what follows it.
		perSecond: ((count - perSecond) * 1000) / (arrivals[count - 1] - arrivals[perSecond - 1]),
		dataBytes: JSON.stringify(execution.data).length,
	};
}
