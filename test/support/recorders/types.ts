import type { IncomingHttpHeaders } from 'node:http';

export interface Person {
	name: string;
	email: string;
	phone?: string;
}

export interface RecordedCall {
	startedAt: Date;
	seconds: number;
	title: string;
	host: Person;
	/** One whose address has the host's domain is a colleague. */
	guests: Person[];
	/** A number is an index into `guests`. */
	turns: Array<{ speaker: 'host' | number; text: string; seconds: number }>;
	/** False while the transcript is still being made. */
	isReady?: boolean;
	isPrivate?: boolean;
	opportunityId?: string;
	/** The vendor's creation time, by default the call's end. */
	listedAt?: Date;
	/** Teams serves no transcript for it. */
	isLiveEvent?: boolean;
	/** For voice agents. */
	neverConnected?: boolean;
}

export interface Settings {
	/** A lower cap on every list, except Vapi's and Fireflies', which end with a short page. */
	pageSize?: number;
	/** Zoom, Teams, Meet: calls added with one host and title are occurrences of one meeting. */
	seriesByTitle: boolean;
	/** Vapi. */
	retentionDays?: number;
	/** Fireflies. */
	dailyLimit?: number;
	/** Teams. */
	transcriptAccess: boolean;
	/** Teams. */
	speakerNames: boolean;
	/** Zoom: every download is refused with a web page and status 200. */
	downloadRefusedAsHtml: boolean;
	/** Zoom. */
	isAccountWide: boolean;
	/** Meet. */
	calendarScope: boolean;
}

export interface LoggedRequest {
	method: string;
	host: string;
	/** As sent, with the query. */
	path: string;
	status: number;
	headers: IncomingHttpHeaders;
}

export interface Recorder {
	/** Plain HTTP on loopback, in place of any of the vendor's hosts. */
	url: string;
	secrets: Record<string, string>;
	/** Gives the vendor's own id. The host of the first call is the user who signed in. */
	add(call: RecordedCall): string;
	makeReady(id: string): void;
	/** The body of the vendor's webhook. */
	notice(id: string): object;
	/** Refuses the next API requests. Sign-ins and downloads are not API requests. */
	throttle(requests: number, waitSeconds: number): void;
	/** Ends the current access tokens, or revokes the key until `reset`. */
	expire(): void;
	redirectNext(location: string): void;
	reset(): void;
	requests: LoggedRequest[];
	settings: Settings;
}
