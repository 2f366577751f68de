/** In each list, words stand in order of their value, and `|` divides the spellings of one. */
export interface NumberWords {
	/** These words count from 0 up. */
	small: string;
	/** The tens count from 20 up. */
	tens: string;
	/** The hundreds count from 100 up. */
	hundreds: string;
	/** The ordinals count from "first" up, as far as `ordinalEnding` cannot recognise them. */
	ordinals: string;
	ordinalEnding?: RegExp;
	/** This word joins the parts of a number. */
	and: string;
	/** `unitsFirst` is true when 21 is said as "one and twenty". */
	unitsFirst?: boolean;
	/** `compounds` is true when the parts of a number are written as one word. */
	compounds?: boolean;
	/** These tens can be followed by a number up to 19, as in "sixty-twelve". */
	longTens?: number[];
}

export const GERMAN_NUMBERS: NumberWords = {
	small: `null eins|ein|eine|einen|einem|einer zwei|zwo drei vier fünf sechs sieben acht neun zehn
			elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn`,
	tens: 'zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig',
	hundreds: 'hundert',
	ordinals: `erste|erster|ersten|erstes zweite dritte|dritter|dritten vierte fünfte sechste
			siebte|siebter|siebten achte|achter|achten`,
	ordinalEnding: /(?:(?<=ig)s)?te[rnms]?$/,
	and: 'und',
	unitsFirst: true,
	compounds: true,
};

export const SPANISH_NUMBERS: NumberWords = {
	small: `cero uno|un|una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce
			quince dieciséis diecisiete dieciocho diecinueve veinte veintiuno|veintiún|veintiuna veintidós
			veintitrés veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve`,
	tens: 'veinte treinta cuarenta cincuenta sesenta setenta ochenta noventa',
	hundreds: `cien|ciento|cientos doscientos|doscientas trescientos|trescientas cuatrocientos|cuatrocientas
			quinientos|quinientas seiscientos|seiscientas setecientos|setecientas ochocientos|ochocientas
			novecientos|novecientas`,
	ordinals: 'primero|primer|primera segundo|segunda tercero|tercer|tercera',
	and: 'y',
};

export const FRENCH_NUMBERS: NumberWords = {
	small: `zéro un|une deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze
			quinze seize dix-sept dix-huit dix-neuf`,
	tens: `vingt trente quarante cinquante soixante septante
			quatre-vingt|quatre-vingts|huitante|octante nonante`,
	hundreds: 'cent|cents',
	ordinals: 'premier|première deuxième|second troisième quatrième cinquième',
	and: 'et',
	longTens: [60, 80],
};

export const PORTUGUESE_NUMBERS: NumberWords = {
	small: `zero um|uma dois|duas três quatro cinco seis sete oito nove dez onze doze treze
			catorze|quatorze quinze dezesseis|dezasseis dezessete|dezassete dezoito dezenove|dezanove`,
	tens: 'vinte trinta quarenta cinquenta sessenta setenta oitenta noventa',
	hundreds: `cem|cento duzentos|duzentas trezentos|trezentas quatrocentos|quatrocentas
			quinhentos|quinhentas seiscentos|seiscentas setecentos|setecentas oitocentos|oitocentas
			novecentos|novecentas`,
	ordinals: 'primeiro|primeira segundo terceiro|terceira',
	and: 'e',
};

export const ITALIAN_NUMBERS: NumberWords = {
	small: `zero uno|un|una due tre quattro cinque sei sette otto nove dieci undici dodici tredici
			quattordici quindici sedici diciassette diciotto diciannove`,
	tens: `venti|vent trenta|trent quaranta|quarant cinquanta|cinquant sessanta|sessant
			settanta|settant ottanta|ottant novanta|novant`,
	hundreds: 'cento|cent',
	ordinals: 'primo secondo terzo',
	and: 'e',
	compounds: true,
};

export const DUTCH_NUMBERS: NumberWords = {
	small: `nul een|één twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien
			vijftien zestien zeventien achttien negentien`,
	tens: 'twintig dertig veertig vijftig zestig zeventig tachtig negentig',
	hundreds: 'honderd',
	ordinals: 'eerste tweede derde',
	ordinalEnding: /(?:ste|de)$/,
	and: 'en',
	unitsFirst: true,
	compounds: true,
};
