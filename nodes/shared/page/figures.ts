export const figure = (count: number): string => count.toLocaleString('en');

export function counted(count: number, noun: string): string {
	return `${figure(count)} ${count === 1 ? noun : `${noun}s`}`;
}
