import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** A page must pass axe in light and dark, and fit its window. With SCRIBE_SCREENS set to a folder, it is saved there. */
export async function checkPage(page: Page, name: string) {
	await page.evaluate(axe.source);
	for (const colorScheme of ['dark', 'light'] as const) {
		await page.emulateMedia({ colorScheme });
		const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
		expect(
			violations.map(({ id, nodes }) => [id, nodes[0].html]),
			name,
		).toEqual([]);
		if (process.env.SCRIBE_SCREENS)
			await page.screenshot({
				path: `${process.env.SCRIBE_SCREENS}/${name} ${colorScheme}.png`,
				fullPage: true,
			});
	}
	expect(await page.evaluate('document.documentElement.scrollWidth'), name).toBe(
		page.viewportSize()?.width,
	);
}
