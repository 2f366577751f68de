import { LINK_DAYS } from '../../shared/callSync/review/link';
import type { DeadLink } from '../../shared/callSync/review/reviewCall';
import type { Failure } from '../../shared/Failure';
import type { FormFields } from '../readForm';
import { framed, type ServedPage } from '../../shared/page/frame';
import { hidden, html } from '../../shared/page/html';

export const TITLE = 'Review a call';

const BY_HAND =
	"The call's Task lists what was held, so you can still change those fields in Salesforce.";

const MESSAGES: Record<DeadLink | 'tooOften', [status: number, title: string, text: string]> = {
	wrong: [
		404,
		'This link does not open a call',
		"Check that you have copied all of it from the call's Task.",
	],
	expired: [410, 'This link has expired', `A link works for ${LINK_DAYS} days. ${BY_HAND}`],
	revoked: [410, 'This link was revoked', `Nobody can use it any more. ${BY_HAND}`],
	tooOften: [429, 'This link was opened too often', 'Please try again tomorrow.'],
};

export function messagePage(name: keyof typeof MESSAGES): ServedPage {
	const [status, title, text] = MESSAGES[name];
	return framed(
		TITLE,
		status,
		html`<h1>${title}</h1>
			<p>${text}</p>`,
	);
}

/**
 * The page does not show the cause, which goes to n8n's log. It keeps the rep's choices in hidden
 * fields, so that they can be sent again.
 */
export function failurePage({ retryable, category }: Failure, fields?: FormFields): ServedPage {
	const advice =
		retryable || category === 'unknownOutcome'
			? 'Please try again in a minute.'
			: 'Please try again later. If it stays like this, tell whoever runs your n8n, whose log has the cause.';
	const retry =
		fields &&
		html`<p>
				Some of your decisions may have been saved. Sending them again changes nothing twice.
			</p>
			<form method="post">
				${Object.entries(fields).map(([name, value]) => hidden(name, value))}
				<button class="main">Try again</button>
			</form>`;
	return framed(
		TITLE,
		503,
		html`<h1>Salesforce cannot be used just now</h1>
			<p>${advice}</p>
			${retry}`,
	);
}
