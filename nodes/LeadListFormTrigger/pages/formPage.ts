import type { Upload } from '../../shared/contracts/list';
import { framed, type ServedPage } from '../../shared/page/frame';
import { hidden, html } from '../../shared/page/html';

export const TITLE = 'Import leads';

export function messagePage(status: number, heading: string, text: string): ServedPage {
	return framed(
		TITLE,
		status,
		html`<h1>${heading}</h1>
			<p>${text}</p>
			<p><a href="?">Back to the form</a></p>`,
	);
}

export function formPage(
	proof: string,
	problem?: string,
	{ campaign, memberStatus }: Partial<Upload> = {},
): ServedPage {
	return framed(
		TITLE,
		problem ? 400 : 200,
		html`<h1>Import leads into Salesforce</h1>
			${problem && html`<p class="bad" role="alert">${problem}</p>`}
			<form method="post" action="?" enctype="multipart/form-data">
				${hidden('proof', proof)}
				<div class="card">
					<label class="field"
						><b>List</b>
						<span class="soft record"
							>A CSV, TSV or Excel (.xlsx) file with a column of email addresses.</span
						>
						<input type="file" name="list" required />
					</label>
				</div>
				<fieldset class="card">
					<legend>Trial or real</legend>
					<p class="soft">A trial shows what would happen, and saves nothing.</p>
					<div class="choices">
						<label class="pick"
							><input type="radio" name="run" value="trial" checked /> Trial</label
						>
						<label class="pick"><input type="radio" name="run" value="real" /> Real import</label>
					</div>
				</fieldset>
				<fieldset class="card">
					<legend>Add everybody to a Campaign <span class="soft">(optional)</span></legend>
					<p class="soft">Write both as they stand in Salesforce.</p>
					<label class="field"
						>Campaign
						<input
							name="campaign"
							maxlength="255"
							value="${campaign}"
							placeholder="e.g. Spring Expo"
					/></label>
					<label class="field"
						>Member status
						<input
							name="memberStatus"
							maxlength="255"
							value="${memberStatus}"
							placeholder="e.g. Attended"
					/></label>
				</fieldset>
				<div class="bar"><button class="main">Upload the list</button></div>
			</form>`,
	);
}
