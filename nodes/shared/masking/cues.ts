import { folded } from './numberParts';

export type SecretKind = 'card' | 'code' | 'account' | 'ssn';

/** A cue is words that say what kind of number is being asked for or given. */
export interface SecretCue {
	/** The kind is `other` for a number that must not be masked, such as a phone or order number. */
	kind: SecretKind | 'other';
	/** A weak cue, such as "card" alone, counts only with as many digits as the whole number has. */
	isWeak: boolean;
	start: number;
	end: number;
}

const NUMBER = String.raw`(?:numbers?|no(?=[.:]| ?\d)|digits|details|nummer|numero|num\b|chiffres|digitos|cifre|cijfers|ziffern|daten)`;
const OF = String.raw`[^.?!\d]{0,30}?`;
const CARD = String.raw`(?:card|karte|kaart|tarjeta|carte|cartao|carta|visa|mastercard|amex)`;
const FEW = String.raw`(?:three|four|3|4|drei|tres|trois|tre|drie)`;

const CUES: Array<[kind: SecretCue['kind'], isWeak: boolean, source: string]> = [
	[
		'code',
		false,
		String.raw`c ?v ?[vc]2?s?\b|ccv|cid\b|csc\b|(?:security|verification|card) (?:codes?|value)|security digits|(?<!social )security number|(?:on|from|off) the back|back of (?:the|your|my) card|signature strip|${FEW}[- ](?:digits?|numbers|stellig\w*|ziffern|digitos|numeros|chiffres|cifre|cijfers?)\b(?! (?:zip|ext|area|order))|(?:little|small|short) (?:number|code)|(?:karten)?pruf(?:nummer|ziffer\w*|code|zahl)|sicherheits(?:code|nummer)|ruckseite|codigo (?:de )?(?:segur|verific)\w+|al dorso|(?:de|por) detras|reverso|parte de atras|cryptogramme|code de (?:securite|verification)|au dos|no verso|codice (?:di )?(?:sicurezza|verifica)|sul retro|(?:beveiligings|veiligheids|controle)code|achterkant|achterop`,
	],
	[
		'ssn',
		false,
		String.raw`social security (?:number|no\b)|s ?s ?n\b|sozialversicherungsnummer|(?:numero|numer) d\w+ (?:la |su )?(?:seguro|seguridad|securite|seguranca|previdenza) social\w*`,
	],
	['ssn', true, String.raw`social\b(?! media| network| event)|tax ?(?:payer )?id`],
	[
		'card',
		false,
		String.raw`\w*${CARD}n? ?${NUMBER}|${NUMBER}${OF}\w*${CARD}\b|long number|(?:sixteen|16|fifteen|15)[- ]digit`,
	],
	['card', true, String.raw`\w*${CARD}\b|american express|discover|pay(?:ment|ing)?\b|charge`],
	[
		'account',
		false,
		String.raw`iban|[nr]ib\b|bank (?:account|details)|(?:checking|savings|current) account|kontonummer|bankverbindung|rekeningnummer|bankrekening|numero d\w+ (?:la |su |votre |sua |tuo |suo )?(?:cuenta|compte|conta|conto)(?! (?:de )?client)|cuenta (?:bancaria|corriente|de ahorros?)|compte bancaire|coordonnees bancaires|conta (?:corrente|bancaria|poupanca)|conto (?:corrente|bancario)|coordinate bancarie|clabe`,
	],
	[
		'other',
		false,
		String.raw`(?:tele|cell ?)?phone|mobile|cell\b|call (?:me|you|us|back)|callback|best number|reach|fax|extension|order|invoice|tracking|confirmation|reference|approval|authori[sz]ation|ticket|case\b|claim|booking|reservation|policy|member|customer (?:number|id)|serial|imei|zip|post(?:al )?code|address|room|birth|total|amount|balance|price|how m(?:uch|any)|routing|sort code|bsb|last four|ending|expir\w+|valid|good thr\w+|po\b|quote|receipt|transaction|telef\w+|handy|rufnummer|\w*(?:bestell|auftrag|rechnung|sendung|kunden|buchung|vorgang)\w*|postleitzahl|plz|bankleitzahl|blz|betrag|gultig|movil|celular|llam\w+|pedido|factur\w+|seguimiento|referencia|code? ?postal|codigo postal|importe|caduc\w+|venc\w+|portable|commande|suivi|dossier|devis|montant|guichet|telemovel|encomenda|fatura|protocolo|rastre\w+|cep\b|agencia|valor|cellulare|recapito|ordine|fattura|spedizione|pratica|cap\b|importo|scaden\w+|telefoon\w*|mobiel\w*|factuur\w*|boeking\w*|klant\w*|huisnummer|bedrag|verval\w+`,
	],
];
const PATTERNS = CUES.map(([kind, isWeak, source]) => ({
	kind,
	isWeak,
	pattern: new RegExp(String.raw`\b(?:${source})`, 'g'),
}));
/**
 * A customer account has a number too, so "account" means a bank account only in a call that
 * mentions banking.
 */
const ACCOUNT =
	/\b(?:account|acct|konto|cuenta|compte|conta|conto|rekening)\b(?! manager| executive)/g;
const BANKING_PATTERNS: typeof PATTERNS = [
	...PATTERNS,
	{ kind: 'account', isWeak: true, pattern: ACCOUNT },
];
const BANKING =
	/\b(?:bank\w*|banc[oa]\w*|banque|routing|sort code|bsb|ach\b|aba\b|direct de|wire|checking|savings|credit union|iban|lastschrift|uberweis|domicili|prelevement|virement|agencia|bonifico|incasso|e-?check)/;

export function speaksOfBanking(text: string): boolean {
	return BANKING.test(folded(text));
}

/**
 * `cuesIn` gives a turn's cues in the order of the text. If two overlap, the one whose pattern
 * comes first in `CUES` is kept.
 */
export function cuesIn(turn: string, isBanking: boolean): SecretCue[] {
	// Each character is folded by itself, so that offsets in the result are also offsets in the turn.
	const text = turn
		.replace(/[^ -~]/g, (each) => folded(each)[0] ?? ' ')
		.toLowerCase()
		.replaceAll('_', ' ');
	const cues: SecretCue[] = [];
	let taken: Uint8Array | undefined;
	for (const { kind, isWeak, pattern } of isBanking ? BANKING_PATTERNS : PATTERNS)
		// `matchAll` would copy each of these large patterns for every turn.
		for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
			const [start, end] = [found.index, pattern.lastIndex];
			taken ??= new Uint8Array(text.length);
			if (taken.subarray(start, end).includes(1)) continue;
			taken.fill(1, start, end);
			const isLastFour = /(?:last|letzten|ultim\w+|derniers|laatste) $/.test(
				text.slice(Math.max(0, start - 10), start),
			);
			cues.push({ kind: isLastFour ? 'other' : kind, isWeak, start, end });
		}
	return cues.sort((one, other) => one.start - other.start);
}
