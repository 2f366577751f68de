import type { Call } from '../../contracts/call';
import type { FindResult } from '../../contracts/findResult';
import { givenCall, type Given } from '../../contracts/readContract';
import { attempt, Failure } from '../../Failure';
import { isRoomOrBot } from '../../recorders/Call';
import { isFittingName, nameOrGuess, speakersAmong, turnsOf } from '../../recorders/speakers';
import { isBlank, textOf, unique } from '../../values';
import type { Person } from '../CallInput';
import type { OrgUsers } from '../people/users';
import { readStartTime } from '../task/taskRequest';
import { recordIdsIn } from './recordIds';

/**
 * Only the first attendees count, because a webinar's whole audience would not help to choose the
 * deal.
 */
const MAX_ATTENDEES = 50;
/**
 * If only our side seems to speak for more than this many characters, the recorder has probably
 * failed to tell the speakers apart.
 */
const MAX_MESSAGE_LENGTH = 1000;
/**
 * A voicemail greeting has at most this many turns. If the other side has more, the recorder was
 * wrong to report a voicemail.
 */
const MAX_VOICEMAIL_TURNS = 3;
/** These patterns match the providers' codes for why a call ended. */
const ENDED_BY_VOICEMAIL = /voice_?mail|machine/i;
const ENDED_BY_MENU = /\bivr/i;

export interface Attendee {
	name: string | null;
	email: string;
	phone: string;
	/** The main attendee is the one whom the provider or the user named as the customer. */
	isMain?: boolean;
}

/** A meeting is what Find needs to know about a call, which is mostly who took part. */
export interface Meeting {
	/** The attendees are the people from outside the user's company, with the main attendee first. */
	attendees: Attendee[];
	ours: Person[];
	/** `ids` has the Salesforce IDs that the recorder attached to the call. */
	ids: string[];
	title: string;
	/** The start is in epoch milliseconds. It is the present time if the provider gave none. */
	startedAt: number;
	/**
	 * `onlyColleaguesSpoke` is set if several of our people spoke and nobody else did. A silent guest
	 * may then be a bot.
	 */
	onlyColleaguesSpoke: boolean;
	isInternal: boolean;
	noConversation?: FindResult['noConversation'];
}

type Turns = ReturnType<typeof turnsOf>;

function whyNoConversation(
	call: Given<Call>,
	turns: Turns,
	theirTurns: Turns,
): Meeting['noConversation'] {
	const isVoicemail =
		call.analysis?.in_voicemail === true || ENDED_BY_VOICEMAIL.test(call.endedReason ?? '');
	if (isVoicemail && theirTurns.length <= MAX_VOICEMAIL_TURNS) return 'Voicemail';
	if (ENDED_BY_MENU.test(call.endedReason ?? '')) return 'No conversation';
	if (call.transcript !== undefined && isBlank(call.transcript)) return 'No conversation';
	const length = turns.reduce((sum, { text }) => sum + text.length, 0);
	return length > 0 && length < MAX_MESSAGE_LENGTH && theirTurns.length === 0
		? 'No conversation'
		: undefined;
}

/**
 * A participant who is a user of the org, or shares the users' mail domain, is on our side whatever
 * the recorder says.
 */
function sidesOf(
	{ participants = [] }: Given<Call>,
	users?: OrgUsers,
): { ours: Person[]; outside: Attendee[] } {
	const people = participants
		.filter((each) => !isRoomOrBot(each) && each.isCustomer !== undefined)
		.map(({ name = '', email = '', phone = '', isCustomer }) => ({
			person: { name, email: email.trim(), phone: phone.trim() },
			isOurs: !isCustomer || users?.isColleague(email.trim()),
		}));
	return {
		ours: people.flatMap(({ person, isOurs }) =>
			isOurs ? { ...person, name: person.name || (users?.nameOf(person.email) ?? '') } : [],
		),
		outside: people.flatMap(({ person, isOurs }) =>
			isOurs ? [] : { ...person, name: person.name || null },
		),
	};
}

/**
 * The item's call is used only if Find's Email and Phone parameters are the call's own. If they
 * differ, the user is looking for somebody else.
 */
export function meetingOf(
	given: unknown,
	asked: { email: string; phone: string; timeZone: string },
	users?: OrgUsers,
): Meeting {
	const { customerEmail = '', customerPhone = '' } = givenCall(given, [
		'customerEmail',
		'customerPhone',
	]);
	const isOwn = asked.email === customerEmail.trim() && asked.phone === customerPhone.trim();
	const call = givenCall(isOwn && given, [
		'participants',
		'metadata',
		'startedAt',
		'transcript',
		'endedReason',
		'analysis',
	]);
	const { ours, outside } = sidesOf(call, users);
	const isColleague = ours.some(
		({ email }) => email && email.toLowerCase() === asked.email.toLowerCase(),
	);
	const { email, phone } = isColleague ? { email: '', phone: '' } : asked;

	const turns = turnsOf(call.transcript);
	const speakers = unique(turns.map(({ speaker }) => speaker));
	const ourSpeakers = speakersAmong(
		speakers,
		ours.map(nameOrGuess),
		outside.map(({ name }) => name ?? ''),
	);
	const theirTurns = turns.filter(({ speaker }) => !ourSpeakers.includes(speaker));
	const hasSpoken = (each: Attendee): number =>
		Number(theirTurns.some(({ speaker }) => isFittingName(speaker, nameOrGuess(each))));
	const isMain = (each: Attendee): boolean =>
		email ? each.email.toLowerCase() === email.toLowerCase() : phone !== '' && each.phone === phone;
	const main = outside.find(isMain);
	const attendees = [
		{ name: main?.name ?? null, email, phone: phone || (main?.phone ?? ''), isMain: true },
		// Guests who spoke come first, because one who never spoke may be a bot.
		...outside
			.filter((each) => !isMain(each))
			.sort((one, other) => hasSpoken(other) - hasSpoken(one)),
	].filter((each) => each.email || each.phone);

	const ids = unique(recordIdsIn(call.metadata)).slice(0, MAX_ATTENDEES);
	const onlyColleaguesSpoke = ourSpeakers.length > 1 && theirTurns.length === 0 && ids.length === 0;
	// A call that lists only one participant had no calendar entry to list the others, so it does not
	// count as internal.
	const hasOnlyUs = ours.length > 1 && outside.length === 0 && ids.length === 0;
	const startedAt = attempt(() => Date.parse(readStartTime(call.startedAt, asked.timeZone) ?? ''));
	return {
		attendees: attendees.slice(0, MAX_ATTENDEES),
		ours,
		ids,
		title: textOf(call.metadata?.title),
		startedAt: (!(startedAt instanceof Failure) && startedAt) || Date.now(),
		onlyColleaguesSpoke,
		isInternal: attendees.length === 0 && (hasOnlyUs || onlyColleaguesSpoke),
		noConversation: whyNoConversation(call, turns, theirTurns),
	};
}
