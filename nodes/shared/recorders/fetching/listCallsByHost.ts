import { Failure, toFailure } from '../../Failure';
import type { ListedCall } from '../Vendor';
import type { Api } from './Api';
import { NO_PERMISSION, NOT_FOUND } from './refusals';

function isRefusal({ code }: Failure): boolean {
	return code === NO_PERMISSION || code === NOT_FOUND;
}

/**
 * `listCallsByHost` lists each host's calls. Some of an account's users have no licence or grant no
 * access, which is an error only if it is true of all of them. A refusal for a user who was named
 * under Hosts is always an error.
 */
export async function* listCallsByHost<Host>(
	api: Api,
	hosts: Host[],
	list: (host: Host) => AsyncIterable<ListedCall>,
): AsyncGenerator<ListedCall> {
	const refusals: Failure[] = [];
	for (const host of hosts) {
		const listed = await Array.fromAsync(list(host)).catch(toFailure);
		if (listed instanceof Failure) {
			refusals.push(listed);
			const isNamed = api.connection.hosts.length > 0;
			if (!isRefusal(listed) || isNamed || refusals.length === hosts.length) throw listed;
		} else {
			yield* listed;
		}
	}
	if (refusals.length > 0)
		api.warn(
			`The calls of ${refusals.length} of ${hosts.length} users are left out. ${refusals[0].message}`,
		);
}
