import type { Call } from '../../shared/contracts/call';
import type { Api } from '../../shared/recorders/fetching/Api';
import type { Vendor } from '../../shared/recorders/Vendor';
import type { CallFilter } from '../../shared/recorders/fetching/fetchCall';
import type { Failure } from '../../shared/Failure';
import type { Parameters } from '../../shared/n8n/Parameters';
import type { JsonObject } from '../../shared/values';

/** A job holds what an operation needs for one input item. */
export interface Job {
	api: Api<Vendor>;
	filter: CallFilter;
	parameters: Parameters;
	index: number;
	item: JsonObject;
	timeZone: string;
	stopsOnError: boolean;
}

export type FetchedCalls = Array<Call | Failure>;
