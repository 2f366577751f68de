const UNKNOWN_MODEL_WINDOW = 128_000;

/**
 * The first matching pattern decides. If a model's input limit is below its window, the table has
 * that limit.
 */
const WINDOWS: Array<[name: RegExp, tokens: number]> = [
	[/^gpt-5.*-chat/, 128_000],
	[/^gpt-(6|5\.6)/, 922_000],
	[/^gpt-5/, 272_000],
	[/^gpt-4\.1/, 1_000_000],
	[/^o[34]/, 200_000],
	[/^gpt-4(-0613)?$/, 8192],
	[/^gpt-3\.5/, 16_385],
];

export function contextWindowOf(model: string): number {
	const name = model.toLowerCase().replace(/^(openai\/|ft:)/, '');
	return WINDOWS.find(([pattern]) => pattern.test(name))?.[1] ?? UNKNOWN_MODEL_WINDOW;
}
