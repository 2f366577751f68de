import type { MethodElement, ScoringMethod } from '../shared/contracts/method';

function element(name: string, ...levels: Array<[text: string, question: string]>): MethodElement {
	return { name, levels: levels.map(([text, question]) => ({ text, question })) };
}

const PAIN = element(
	'Pain',
	['They name a problem or a wish in general words', 'What is not working for you today?'],
	[
		'They describe a specific problem of their own',
		'Where does the problem show, and who suffers from it?',
	],
	[
		'They say what a specific problem costs them, or why it cannot wait',
		'What does it cost you if nothing changes?',
	],
);

const MEDDPICC = [
	element(
		'Metrics',
		['They name a result that they hope for, with no figure', 'What should get better?'],
		[
			'They give a figure for today or for their goal, but not both',
			'How do you measure that today?',
		],
		[
			'They give a figure for today and the goal that would count as success',
			'Which figure would count as success, and from where do you start?',
		],
	),
	element(
		'Economic Buyer',
		['They mention a role or a group that approves the spending', 'Who approves this spending?'],
		['They name the person who approves the spending', 'Which person has the last word?'],
		[
			'The person who approves the spending is on the call, and speaks for the purchase',
			'Can we meet the person who approves the spending?',
		],
	),
	element(
		'Decision Criteria',
		['They mention something that matters in their choice', 'What matters in your choice?'],
		['They name specific requirements', 'Which requirements must a solution meet?'],
		[
			'They say which requirements decide the choice, or that their list is complete',
			'Which of your requirements will decide it?',
		],
	),
	element(
		'Decision Process',
		['They mention one step on the way to their decision', 'How will you decide?'],
		['They outline the steps to their decision', 'Which steps lie between today and a decision?'],
		[
			'They give the steps, who takes them, and when',
			'Who takes each step of the decision, and by when?',
		],
	),
	element(
		'Paper Process',
		[
			'They mention a legal, security or purchasing step',
			'What has to happen between your yes and a signature?',
		],
		[
			'They say which reviews the contract needs, or that one is under way',
			'Which reviews does the contract need?',
		],
		[
			'They say which reviews are left or that none is, who signs, and when',
			'Who signs, and how long do the remaining reviews take?',
		],
	),
	PAIN,
	element(
		'Champion',
		['Somebody on their side says that they want this', 'Who on your side wants this most?'],
		[
			'That person offers to speak for it to their colleagues',
			'Would you make the case to your colleagues?',
		],
		[
			'That person has acted for it, as by making the case or bringing in a decider',
			'Whom have you won for this so far, and how can we help you?',
		],
	),
	element(
		'Competition',
		['They mention that there are other options', 'What else are you considering?'],
		[
			'They name the other options, which can be building it or doing nothing',
			'Which other options are you looking at?',
		],
		[
			'They say how we compare with the options that are left, or that none is',
			'How do we compare with your other options?',
		],
	),
];

const BANT = [
	element(
		'Budget',
		['They say that money must still be found or asked for', 'How would you pay for this?'],
		['They name a sum or a range that is not approved yet', 'What sum do you have in mind?'],
		['They say that a sum is approved or set aside', 'Has the sum been approved?'],
	),
	element(
		'Authority',
		['They mention a role or a group that decides', 'Who decides on this?'],
		['They name the person who decides', 'Which person has the last word?'],
		['The person who decides is on the call', 'Can we meet the person who decides?'],
	),
	{ ...PAIN, name: 'Need' },
	element(
		'Timeline',
		['They give a vague time', 'When would you like to have this?'],
		['They name a date, a month or a quarter', 'By which date do you want to decide?'],
		['They name a date, and what on their side depends on it', 'What depends on that date?'],
	),
];

export const PRESETS = {
	meddpicc: { name: 'MEDDPICC', elements: MEDDPICC },
	bant: { name: 'BANT', elements: BANT },
} satisfies Record<string, ScoringMethod>;
