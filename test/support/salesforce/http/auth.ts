import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { USERNAME } from '../org/createOrg';
import { USER_ID } from '../org/ids';

export interface OAuthError {
	error: string;
	error_description: string;
}

/** One sign-in, with every token that came from it. */
export interface Grant {
	revoked: boolean;
	refreshToken?: string;
}

const random = () => randomBytes(24).toString('base64url');

// Generating a key is slow, so the servers of one process share it.
let sharedKey: string | undefined;

/** The client app's credentials and the tokens issued to it. */
export class Auth {
	readonly clientId = `3MVG9${random()}`;
	readonly clientSecret = randomBytes(32).toString('hex');
	readonly username = USERNAME;
	orgId = '';
	/** The token requests that were granted; `type` is their `grant_type`. */
	grants: Array<{ type: string }> = [];
	refuseWith: OAuthError | undefined;
	private readonly issued = [this.clientSecret];
	private readonly sessions = new Map<string, Grant>();
	private readonly refreshTokens = new Map<string, Grant>();

	constructor(readonly url: string) {}

	get privateKey(): string {
		return (sharedKey ??= generateKeyPairSync('rsa', { modulusLength: 2048 })
			.privateKey.export({ type: 'pkcs8', format: 'pem' })
			.toString());
	}

	issueTokens() {
		const grant = { revoked: false };
		return { ...this.openSession(grant), refresh_token: this.rotate(grant) };
	}

	expireSessions(): void {
		this.sessions.clear();
	}

	revokeAll(): void {
		this.sessions.clear();
		this.refreshTokens.clear();
	}

	get secrets(): string[] {
		return sharedKey ? [...this.issued, sharedKey] : [...this.issued];
	}

	newSecret(prefix: string): string {
		const secret = prefix + random();
		this.issued.push(secret);
		return secret;
	}

	openSession(grant: Grant = { revoked: false }) {
		const token = this.newSecret(`${this.orgId.slice(0, 15)}!`);
		this.sessions.set(token, grant);
		return {
			access_token: token,
			instance_url: this.url,
			id: `${this.url}/id/${this.orgId}/${USER_ID}`,
		};
	}

	rotate(grant: Grant): string {
		grant.refreshToken = this.newSecret('5Aep');
		this.refreshTokens.set(grant.refreshToken, grant);
		return grant.refreshToken;
	}

	/** The grant that a live refresh token belongs to. Showing a spent one revokes the grant. */
	redeem(refreshToken: string): Grant | undefined {
		const grant = this.refreshTokens.get(refreshToken);
		if (grant && grant.refreshToken !== refreshToken) grant.revoked = true;
		return grant?.revoked ? undefined : grant;
	}

	accepts(authorization = ''): boolean {
		return (
			this.sessions.get(/^(?:Bearer|OAuth) (.+)$/i.exec(authorization)?.[1] ?? '')?.revoked ===
			false
		);
	}
}
