const WORDS: [size: number, words: string][] = [
	[12, 'dozen'],
	[100, 'hundred hundert 百'],
	[
		1e3,
		'thousand k grand tausend tsd mille mila duizend tusen tuhatta tys tysięcy тысяч тысячи тыс ribu 千 천',
	],
	[1e4, '万 萬 만'],
	[1e5, 'lakh lakhs lac'],
	[
		1e6,
		'million millions m mm mn mil mill mio millionen millón millones milhão milhões milione milioni miljoen miljoner mln milyon млн миллиона миллионов juta',
	],
	[1e7, 'crore crores'],
	[1e8, '億 亿 억'],
	[1e9, 'billion b bn bil milliarde milliarden milliard milliards mrd'],
	[1e12, 'trillion'],
];

export const SCALES = new Map(
	WORDS.flatMap(([size, words]) => words.split(' ').map((word) => [word, size] as const)),
);
