import { breathe } from '../../breathe';
import { dig, parseJson, textOf } from '../../values';
import { MAX_SPEECH_CHARACTERS, tooMuchSpeech } from '../limits';
import type { TurnCollector } from '../TurnCollector';
import { VOICE_TAG, withoutMarkup } from './cueMarkup';
import { hasHeader, splitCues, type Cue } from './cues';
import { couldBeName, isProperName, splitLabel, type Label } from './labels';

const SAMPLE_CUES = 50;
const MAX_NAME_LENGTH = 80;

function textOfCue({ lines }: Cue): string {
	const length = lines.reduce((sum, line) => sum + line.length, 0);
	if (length > MAX_SPEECH_CHARACTERS) throw tooMuchSpeech();
	return lines.join(' ');
}

/** The Teams Word layout has the name on a line of its own. Wrapped subtitles do not look so. */
function hasNameLines(cues: Cue[]): boolean {
	const sample = cues.slice(0, SAMPLE_CUES);
	const named = sample.filter(
		({ lines: [name, speech] }) =>
			speech && name.length <= MAX_NAME_LENGTH && !/[:<!?]|,$/.test(name) && couldBeName(name),
	);
	return named.length > sample.length / 2;
}

async function readNameLines(cues: Cue[], collector: TurnCollector): Promise<void> {
	for (const { lines, seconds } of cues) {
		const speaker = lines.length > 1 ? lines[0] : '';
		for (const text of speaker ? lines.slice(1) : lines) {
			await collector.addUnit({ speaker, text, seconds });
		}
	}
}

/** Microsoft Graph's `metadataContent` has one JSON object in each cue. */
async function readMetadata(cues: Cue[], collector: TurnCollector): Promise<void> {
	for (const cue of cues) {
		const said = parseJson(textOfCue(cue));
		await collector.addUnit({
			speaker: textOf(dig(said, 'speakerName')),
			text: textOf(dig(said, 'spokenText')),
			seconds: cue.seconds,
		});
	}
}

async function readVoices(cues: Cue[], collector: TurnCollector): Promise<void> {
	for (const cue of cues) {
		const pieces = ['', ...textOfCue(cue).split(VOICE_TAG)];
		for (let at = 0; at < pieces.length; at += 2) {
			const [speaker, text] = [pieces[at], pieces[at + 1]].map(withoutMarkup);
			await collector.addUnit({ speaker, text, seconds: cue.seconds });
		}
	}
}

function labelOf(line: string): Label | undefined {
	return splitLabel(line.replace(/^(?:-|>>) ?/, ''));
}

/** Speech holds colons too, so a prefix is a name only if it recurs or the file names its cues. */
async function namesIn(cues: Cue[]): Promise<(prefix: string) => boolean> {
	const counts = new Map<string, number>();
	let labelled = 0;
	for (const { lines } of cues) {
		await breathe();
		const label = labelOf(lines[0] ?? '');
		if (!label) continue;
		counts.set(label.name, (counts.get(label.name) ?? 0) + 1);
		labelled++;
	}
	const isMostlyLabelled = labelled >= cues.length / 2;
	return (prefix) => {
		const count = counts.get(prefix) ?? 0;
		if (!isMostlyLabelled) return count > 1 && isProperName(prefix);
		return count > 1 || (count === 1 && couldBeName(prefix));
	};
}

async function readPrefixes(cues: Cue[], collector: TurnCollector): Promise<void> {
	for (const { lines } of cues) {
		for (const [index, line] of lines.entries()) {
			await breathe();
			lines[index] = withoutMarkup(line);
		}
	}
	const isName = await namesIn(cues);
	for (const { lines, seconds } of cues) {
		let speaker = '';
		for (const line of lines) {
			const label = labelOf(line);
			const isNamed =
				label && (isName(label.name) || (line[0] === '-' && isProperName(label.name)));
			if (isNamed) speaker = label.name;
			await collector.addUnit({ speaker, text: isNamed ? label.rest : line, seconds });
		}
	}
}

async function hasVoices(lines: string[]): Promise<boolean> {
	for (const line of lines) {
		await breathe();
		if (VOICE_TAG.test(line)) return true;
	}
	return false;
}

/** A cue that names nobody gets no speaker: Zoom and Teams leave the name out when unsure. */
export async function readCaptions(lines: string[], collector: TurnCollector): Promise<void> {
	const cues = await splitCues(lines);
	if (cues.length === 0) return;
	if (/^\{.*"spokenText"/.test(textOfCue(cues[0]))) return readMetadata(cues, collector);
	if (await hasVoices(lines)) return readVoices(cues, collector);
	const isSubtitleFile = hasHeader(lines) || /^\d+$/.test(lines[0]);
	if (!isSubtitleFile && hasNameLines(cues)) return readNameLines(cues, collector);
	return readPrefixes(cues, collector);
}
