import { decodeHTML } from 'entities';

type Fields = Record<string, string>;
/** By the label of a field, this gives the choice for it, or the text of a correction. */
export type Choices = Record<string, 'accept' | 'reject' | 'takeBack' | { correct: string }>;

const visible = (html: string) =>
	decodeHTML(html.replace(/<(style|title|select|textarea)[^]*?<\/\1>|<[^>]+>/g, ' '))
		.replace(/\s+/g, ' ')
		.trim();
const named = (html: string, pattern: RegExp): Fields =>
	Object.fromEntries(
		[...html.matchAll(pattern)].map(([, name, value]) => [name, decodeHTML(value)]),
	);

/** This reads the page as a browser would, and sends what its forms would send. */
export async function openPage(url: string, fields?: Fields) {
	const reply = await fetch(url, fields && { method: 'POST', body: new URLSearchParams(fields) });
	const html = (await reply.text()).replace(/\s+/g, ' ').replaceAll(' >', '>');
	const buttons = html.split('<form').flatMap((form) =>
		(form.match(/<button.*?<\/button>/g) ?? []).map((button) => ({
			label: visible(button),
			fields: {
				...named(form, /type="hidden" name="(.*?)" value="(.*?)"/g),
				...named(button, /name="(.*?)" value="(.*?)"/g),
			},
		})),
	);

	function formFor(label: string, choices: Choices = {}): Fields {
		const form = { ...buttons.find((each) => each.label.startsWith(label))?.fields };
		if (!buttons.some((each) => each.label.startsWith(label)))
			throw new Error(`No button "${label}" in: ${visible(html)}`);
		for (const [field, choice] of Object.entries(choices)) {
			const action = typeof choice === 'string' ? choice : 'correct';
			const control = new RegExp(`name="choice-(\\w+)" value="${action}"`);
			const part = html
				.split(/(?=<fieldset|<li>)/)
				.find((each) => visible(each).startsWith(field) && control.test(each));
			const key = control.exec(part ?? '')?.[1];
			if (!key) throw new Error(`"${field}" cannot be given ${action} in: ${visible(html)}`);
			form[`choice-${key}`] = action;
			if (typeof choice !== 'string') form[`typed-${key}`] = choice.correct;
		}
		return form;
	}

	return {
		status: reply.status,
		headers: reply.headers,
		html,
		text: visible(html),
		outcome: visible(/role="status">.*?<\/h2>(.*?)<\/section>/.exec(html)?.[1] ?? ''),
		buttons: buttons.map(({ label }) => label),
		formFor,
		press: async (label: string, choices?: Choices) => await openPage(url, formFor(label, choices)),
	};
}

export const linkIn = (text: unknown) => /http\S+\?key=\w+/.exec(String(text))?.[0] ?? '';
