SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);

CREATE TABLE public.audit (
    id text NOT NULL COLLATE pg_catalog."C",
    at timestamp with time zone NOT NULL,
    action text NOT NULL COLLATE pg_catalog."C",
    actor_id text COLLATE pg_catalog."C",
    credential_id text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    tenant text COLLATE pg_catalog."C",
    product text COLLATE pg_catalog."C",
    surface text NOT NULL COLLATE pg_catalog."C",
    reason text COLLATE pg_catalog."C",
    address text,
    user_agent text,
    request_id text COLLATE pg_catalog."C",
    count bigint NOT NULL,
    detail text,
    before text,
    after text
);

CREATE TABLE public.blobs (
    digest text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C",
    damaged boolean NOT NULL,
    kept_at timestamp with time zone NOT NULL
);

CREATE TABLE public.browser_sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    secret_hash text NOT NULL COLLATE pg_catalog."C",
    passed_code boolean NOT NULL,
    address text,
    user_agent text,
    expires_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.capabilities (
    id text NOT NULL COLLATE pg_catalog."C",
    owner text NOT NULL,
    description text NOT NULL,
    "default" text NOT NULL,
    module text COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.changes (
    revision bigint NOT NULL,
    topics text NOT NULL
);

CREATE TABLE public.credentials (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    secret_hash text NOT NULL COLLATE pg_catalog."C",
    product_ids text,
    actions text NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.denial_windows (
    caller text NOT NULL COLLATE pg_catalog."C",
    ends_at timestamp with time zone NOT NULL,
    count bigint NOT NULL,
    overflow_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.files (
    release_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    superseded text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    pushed boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.grant_sets (
    id text NOT NULL COLLATE pg_catalog."C",
    plan_id text NOT NULL COLLATE pg_catalog."C",
    settings text NOT NULL,
    note text NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.grants (
    id text NOT NULL COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    target_id text COLLATE pg_catalog."C",
    source text NOT NULL COLLATE pg_catalog."C",
    source_ref text,
    updates_until timestamp with time zone,
    versions text,
    channels text,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone,
    expired boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT ck_grants_one_holder CHECK (((user_id IS NULL) <> (tenant_id IS NULL)))
);

CREATE TABLE public.held_back (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    last_at timestamp with time zone NOT NULL
);

CREATE TABLE public.invitations (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    token_hash text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.job_runs (
    name text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE public.logins (
    user_id text NOT NULL COLLATE pg_catalog."C",
    password_hash text,
    totp_secret text,
    totp_step bigint
);

CREATE TABLE public.loose_objects (
    key text NOT NULL COLLATE pg_catalog."C",
    keep_until timestamp with time zone
);

CREATE TABLE public.manifest_parts (
    repository_id text NOT NULL COLLATE pg_catalog."C",
    manifest text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.manifests (
    repository_id text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    media_type text NOT NULL,
    size integer NOT NULL,
    depth integer NOT NULL,
    subject text COLLATE pg_catalog."C",
    artifact_type text,
    annotations text,
    created_at timestamp with time zone NOT NULL,
    kept_at timestamp with time zone NOT NULL,
    content bytea NOT NULL
);

CREATE TABLE public.plans (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    grant_set text COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.products (
    id text NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    description text NOT NULL,
    restricted boolean NOT NULL,
    archived boolean NOT NULL,
    has_yanks boolean NOT NULL,
    immutable_tags text NOT NULL,
    untagged_retention_days integer,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.releases (
    id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    version text NOT NULL COLLATE pg_catalog."C",
    notes text NOT NULL,
    channel text NOT NULL COLLATE pg_catalog."C",
    published_at timestamp with time zone NOT NULL,
    dated_at timestamp with time zone,
    yanked_at timestamp with time zone,
    yank_reason text,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.repositories (
    id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.repository_blobs (
    repository_id text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    linked_at timestamp with time zone NOT NULL
);

CREATE TABLE public.revision (
    value bigint NOT NULL
);

CREATE TABLE public.sign_in_links (
    token_hash text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    purpose text NOT NULL COLLATE pg_catalog."C",
    about text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.stripe_customers (
    id text NOT NULL COLLATE pg_catalog."C",
    requested bigint NOT NULL,
    applied bigint NOT NULL,
    lease text COLLATE pg_catalog."C",
    leased_until timestamp with time zone,
    due_at timestamp with time zone,
    failures integer NOT NULL,
    last_error text,
    synced_at timestamp with time zone
);

CREATE TABLE public.stripe_events (
    id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    customer text NOT NULL COLLATE pg_catalog."C",
    received_at timestamp with time zone NOT NULL
);

CREATE TABLE public.stripe_items (
    customer text NOT NULL COLLATE pg_catalog."C",
    subscription text NOT NULL COLLATE pg_catalog."C",
    price text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    ends_at timestamp with time zone,
    paused boolean NOT NULL,
    paid_through timestamp with time zone
);

CREATE TABLE public.stripe_prices (
    id text NOT NULL COLLATE pg_catalog."C",
    product_ids text NOT NULL,
    plan text COLLATE pg_catalog."C",
    membership boolean NOT NULL,
    versions text,
    channels text,
    fallback boolean NOT NULL,
    offer text,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.stripe_reconciles (
    id text NOT NULL COLLATE pg_catalog."C",
    report text NOT NULL
);

CREATE TABLE public.tag_history (
    repository_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    manifest text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.tags (
    repository_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    manifest text NOT NULL COLLATE pg_catalog."C",
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE public.tenant_rules (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    setting text NOT NULL,
    reason text NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.tenants (
    id text NOT NULL COLLATE pg_catalog."C",
    slug text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    suspended boolean NOT NULL,
    stripe_customer_id text COLLATE pg_catalog."C",
    billing text COLLATE pg_catalog."C",
    billing_ends_at timestamp with time zone,
    notes text NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.upload_chunks (
    upload_id text NOT NULL COLLATE pg_catalog."C",
    start bigint NOT NULL,
    digest text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.uploads (
    id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    repository text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    algorithm text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.usage (
    day date NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    version text NOT NULL COLLATE pg_catalog."C",
    pulls bigint NOT NULL,
    downloads bigint NOT NULL,
    bytes bigint NOT NULL,
    last_at timestamp with time zone NOT NULL
);

CREATE TABLE public.users (
    id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    disabled boolean NOT NULL,
    disabled_by_staff boolean NOT NULL,
    notes text NOT NULL,
    created_at timestamp with time zone NOT NULL
);

COPY public.alembic_version (version_num) FROM stdin;
0002
\.

COPY public.audit (id, at, action, actor_id, credential_id, user_id, tenant_id, tenant, product, surface, reason, address, user_agent, request_id, count, detail, before, after) FROM stdin;
aud_18f34ee8f7a21ac4d52c536be5b4	2030-01-01 12:00:00+00	user.created	\N	\N	usr_18f34ee8f75d39fe76907c026c58	\N	\N	\N	cli	\N	\N	\N	\N	1	{"entity": "users"}	\N	{"id": "usr_18f34ee8f75d39fe76907c026c58", "email": "admin@example.com", "tenant": null, "role": "admin", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee8f7f170d0f75ff5623201	2030-01-01 12:00:00+00	user.link_made	\N	\N	usr_18f34ee8f75d39fe76907c026c58	\N	\N	\N	cli	\N	\N	\N	\N	1	\N	\N	{"purpose": "sign-in"}
aud_18f34ee8f8ee47e246e78d7e7b9f	2030-01-01 12:00:00+00	credential.created	\N	\N	usr_18f34ee8f75d39fe76907c026c58	\N	\N	\N	cli	\N	\N	\N	\N	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee8f81d5b815bd6e2180398", "user": "usr_18f34ee8f75d39fe76907c026c58", "name": "bootstrap", "products": null, "actions": ["pull", "push", "delete", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee8fd6172afc3f348889e4e	2030-01-01 12:00:00+00	product.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	56a5a5f3b80d3cb60470818d	1	{"entity": "products"}	\N	{"id": "prd_18f34ee8fca24dec25d6d19b6a9c", "slug": "free", "name": "Free", "description": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee901e62d757b42888c5750	2030-01-01 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3943c4f8815401a7efee5caa	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee90170180304be8e0a3d5d", "product": "free", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee902ff35c2f4a321705c66	2030-01-01 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3943c4f8815401a7efee5caa	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31"}
aud_18f34ee90e9c8110bdd74acd5861	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	free	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0e3e8978b78fcab576270c8b	1	\N	{"tags": {"1.0.0": null}}	{"repository": "free", "digest": "sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3", "tags": ["1.0.0"]}
aud_18f34ee90f8b9dbd8e8ce927b08d	2030-01-01 12:00:00+00	product.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1262725fb94aa1c367130b43	1	{"entity": "products"}	\N	{"id": "prd_18f34ee90f65c07c45564d9d1a1c", "slug": "studio", "name": "Studio", "description": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9121b7d93c94b3faa19b2	2030-01-01 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1066c2810a4caab01cad550c	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee9120055f55c84926cf29d", "product": "studio", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee912785d5bf5f10e167009	2030-01-01 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1066c2810a4caab01cad550c	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03"}
aud_18f34ee9183baf522ff66fbbdfe2	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7d2036bc5fed5e77f6df1b77	1	\N	{"tags": {"1.0.0": null}}	{"repository": "studio", "digest": "sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576", "tags": ["1.0.0"]}
aud_18f34ee9192f43c34b75c07c55cd	2030-01-01 12:00:00+00	product.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ee4ca49e29d2e1969334fdaa	1	{"entity": "products"}	\N	{"id": "prd_18f34ee919119d17600828e12401", "slug": "pro", "name": "Pro", "description": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee91a897ff34c9877c024a0	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee91a630b678ea42d8509e4	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9abeb80d1a23670343aee1db	1	{"entity": "users"}	\N	{"id": "usr_18f34ee91a630b678ea42d8509e4", "email": "billing@example.com", "tenant": null, "role": "billing", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee91b8beb8b4253b044bcc0	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee91a630b678ea42d8509e4	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3aa5a5f1478f0a33157e9a5a	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee91b5e47f17bc8c4540302", "user": "usr_18f34ee91a630b678ea42d8509e4", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee91c79e270eb366e8018d4	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee91c4ab5e2f0e42815eedc	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	93c13fcec6a81ab200a4b795	1	{"entity": "users"}	\N	{"id": "usr_18f34ee91c4ab5e2f0e42815eedc", "email": "support@example.com", "tenant": null, "role": "support", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee91d529f720f25a5a6083d	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee91c4ab5e2f0e42815eedc	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b68bf0c6f29036646116e8f0	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee91d29ea4f1a6bb89919b1", "user": "usr_18f34ee91c4ab5e2f0e42815eedc", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee91e65807d90828d078cd0	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	de10be03176811f8c209e980	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee91e1d4704fd6678fd0331", "slug": "owner", "name": "Owner", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee94876e3a660d52be09060	2030-01-01 12:00:00+00	capability.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	79724b06e329c3848f83f971	1	{"entity": "capabilities"}	\N	{"id": "sso", "owner": "vendor", "description": "About sso", "default": false, "module": null}
aud_18f34ee9207fa3d1f1b9a5e5bbcd	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e06ff0ef88a505fada31e662	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee91fc039e903d3b7a21e39", "user": null, "tenant": "owner", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee921b3706d96cc4356e62f	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	eb3b510eced4c61b3b566fd8	1	{"entity": "users"}	\N	{"id": "usr_18f34ee92186b600e3ed25dd1b3e", "email": "owner@example.com", "tenant": "owner", "role": "tenant_admin", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee922a19d822da329a0e3e2	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c250e43220f85b62cf0519af	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee92283a34376a8f3099453", "user": "usr_18f34ee92186b600e3ed25dd1b3e", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9234a5b01f46f7d07357e	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee9233001d470d2b88b67b9	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b012d188a53207d6b59c14f3	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee9233001d470d2b88b67b9", "slug": "lapsed", "name": "Lapsed", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9240f02709318b3858546	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee9233001d470d2b88b67b9	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ef2d01604afe83391bedb47a	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee923e02bcbfe3d1c17846a", "user": null, "tenant": "lapsed", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee924dde9d7e2379beec307	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1959f7a7f72a79737d29a0e1	1	{"entity": "users"}	\N	{"id": "usr_18f34ee924c50f78bf3161e82386", "email": "lapsed@example.com", "tenant": "lapsed", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee925ad98166d815fd1182e	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7e09054d9130cd56b96e0423	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee9258bea6eaa587dab5226", "user": "usr_18f34ee924c50f78bf3161e82386", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9262fd8c30f8b086dc880	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92616397abf663a076d24	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7c6bdadef60e33915fb7fecf	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee92616397abf663a076d24", "slug": "ranged", "name": "Ranged", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee926bcabbb5ec7f5ce5047	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92616397abf663a076d24	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f841471c617a3f724daccc8e	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee9269f264d47387c8d1ba2", "user": null, "tenant": "ranged", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee92784989d7ca9a08eb878	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9275c9e55181b992e3e6e	ten_18f34ee92616397abf663a076d24	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	33bfea90ff58e871d5aafa7e	1	{"entity": "users"}	\N	{"id": "usr_18f34ee9275c9e55181b992e3e6e", "email": "ranged@example.com", "tenant": "ranged", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9285dee9321821021ecba	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9275c9e55181b992e3e6e	ten_18f34ee92616397abf663a076d24	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	86ce7c470b777028d7137a7c	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee92829f03435ab9c424109", "user": "usr_18f34ee9275c9e55181b992e3e6e", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9294c2aaf58c818e874d3	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee9293962111ab03f863535	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a9169e8342d53a04366ad7df	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee9293962111ab03f863535", "slug": "stable", "name": "Stable", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92a0697def708a2447687	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee9293962111ab03f863535	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	999bb445c1e34b956ddf4613	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee929e6e63f15217aab43d6", "user": null, "tenant": "stable", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee92a835d8bd8bd42f3e57f	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92a70771c4877483efe15	ten_18f34ee9293962111ab03f863535	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0e7ebc4193088999c56462ff	1	{"entity": "users"}	\N	{"id": "usr_18f34ee92a70771c4877483efe15", "email": "stable@example.com", "tenant": "stable", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92b2921522fd7fd5da0c6	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92a70771c4877483efe15	ten_18f34ee9293962111ab03f863535	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ebe283ea248550ee0aac8a25	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee92b0bf4fd2a726f91de6c", "user": "usr_18f34ee92a70771c4877483efe15", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92bba1ee482c07ddc44c7	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	bd013d5342c8e90d85e1deec	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee92ba545afe7b5baf7d5cd", "slug": "subscriber", "name": "Subscriber", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92ca47f836b4e9ce53e5a	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c3c236a76a83ee5670298caa	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee92c84286d96a60165f640", "user": null, "tenant": "subscriber", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee92d64d61567e68917a2fc	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92d4450c574e796220b98	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6e7c541d5ec2e574ac5c1564	1	{"entity": "users"}	\N	{"id": "usr_18f34ee92d4450c574e796220b98", "email": "subscriber@example.com", "tenant": "subscriber", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92e0eb595a85cc42dae8a	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92d4450c574e796220b98	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	258410509fea97b42cda9528	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee92dfc3b5a3418514ebe47", "user": "usr_18f34ee92d4450c574e796220b98", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92e98bcceccf8331a08e2	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92e85de95679684817c29	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	05e9d8590bc959b278b4d3c3	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee92e85de95679684817c29", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92f1b0f197269fc06db28	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92f06c67c089768f02532	ten_18f34ee92e85de95679684817c29	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8f1dbaf81a00663291f4ece9	1	{"entity": "users"}	\N	{"id": "usr_18f34ee92f06c67c089768f02532", "email": "fallback@example.com", "tenant": "fallback", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee92fb976bb9179fac1517b	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92f06c67c089768f02532	ten_18f34ee92e85de95679684817c29	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4ca2039ea8b666792aeff9cf	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee92f973dee8633243bc99c", "user": "usr_18f34ee92f06c67c089768f02532", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93056e329a8a68bf7696a	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93036e41f8bd89016cda2	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e8394d65e2f1a594e56e7663	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee93036e41f8bd89016cda2", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9310706637e44c67d01d8	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee930f0d3094a99467bf54f	ten_18f34ee93036e41f8bd89016cda2	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	672a21b4485ca858d6043d19	1	{"entity": "users"}	\N	{"id": "usr_18f34ee930f0d3094a99467bf54f", "email": "paying@example.com", "tenant": "paying", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee931b2512e228f2f9760c7	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee930f0d3094a99467bf54f	ten_18f34ee93036e41f8bd89016cda2	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	fbccb58b0193e659bfd3eedd	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee931a095f3fdc03765000c", "user": "usr_18f34ee930f0d3094a99467bf54f", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee932255175dcace939c170	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	efb446339627c0aaf113f75a	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee93212515be23ee42c67d6", "slug": "favoured", "name": "Favoured", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee932ce362c7cf85bf63d3b	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b4d031b025e40ae8302e0e4b	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee932ab65743a944fb8f9f7", "user": null, "tenant": "favoured", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee933b2c244e8a1e0defa55	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93398dbadb72ebd1a5823	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	892746036a86631df69780dc	1	{"entity": "users"}	\N	{"id": "usr_18f34ee93398dbadb72ebd1a5823", "email": "favoured@example.com", "tenant": "favoured", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee949002f011a1aa64d296d	2030-01-01 12:00:00+00	capability.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	458244552b496924edf71c1e	1	{"entity": "capabilities"}	\N	{"id": "reports", "owner": "vendor", "description": "About reports", "default": true, "module": "reports"}
aud_18f34ee93461216c91e45f6da093	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93398dbadb72ebd1a5823	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0b34d50503aca3be012b1ec5	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee9343d22bf12c3b911a8c6", "user": "usr_18f34ee93398dbadb72ebd1a5823", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee934fbbac25726991155d2	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	54265e9f508b7749e4fd894d	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee934d50111d31e330760a3", "slug": "barred", "name": "Barred", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee935b266aa4fd64636c9c7	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	aab7a47a371cc4de2701a0a7	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee9359a77d36ff24981d6b6", "user": null, "tenant": "barred", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee9365b53f835ba8e31aad1	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9364b0e13a46e53134f3c	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d28c23e635a56f588b78cb31	1	{"entity": "users"}	\N	{"id": "usr_18f34ee9364b0e13a46e53134f3c", "email": "barred@example.com", "tenant": "barred", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9371a91055d8b830de2cc	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9364b0e13a46e53134f3c	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2e00a2e7e3a7dbb5472fb0f2	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee93705f3c31adab02c9b10", "user": "usr_18f34ee9364b0e13a46e53134f3c", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee937ea01b23df9a879a833	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee937d1b8b3c29994ccd013	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	51a51489fcaec4297d5da161	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee937d1b8b3c29994ccd013", "slug": "revoked", "name": "Revoked", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee938c3f330f4132207baee	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee937d1b8b3c29994ccd013	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8ba52019879d55916fa4e49d	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee938b14dd60214d386ce97", "user": null, "tenant": "revoked", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee9394f952e4c2b7250a46e	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9393df8e2f69cf4430ff2	ten_18f34ee937d1b8b3c29994ccd013	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	85ebf2570bec8590931b5913	1	{"entity": "users"}	\N	{"id": "usr_18f34ee9393df8e2f69cf4430ff2", "email": "revoked@example.com", "tenant": "revoked", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93a3ea715837cb50c9727	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9393df8e2f69cf4430ff2	ten_18f34ee937d1b8b3c29994ccd013	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9be8905c0921f8d2b57b0482	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee93a2b16bcd5cc8413fdf1", "user": "usr_18f34ee9393df8e2f69cf4430ff2", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93ad2731900c381194fb6	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93ac30ef610dd65e4a310	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ab4a42695f79dd2d1bae3a10	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee93ac30ef610dd65e4a310", "slug": "expired", "name": "Expired", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93ba7050bc5531c84af16	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93ac30ef610dd65e4a310	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7632fc81a0551ae2ebabcdbc	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee93b93c1cf00628a06234e", "user": null, "tenant": "expired", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee93c6a9d3d107a77a7a0fb	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93c5735410f67a08841ed	ten_18f34ee93ac30ef610dd65e4a310	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ac2d8763ff3f3171060d832a	1	{"entity": "users"}	\N	{"id": "usr_18f34ee93c5735410f67a08841ed", "email": "expired@example.com", "tenant": "expired", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93d8329e3886459cc0cbf	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93c5735410f67a08841ed	ten_18f34ee93ac30ef610dd65e4a310	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	fca92d55d46cfa9589cf9912	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee93d5d17589af937777e0a", "user": "usr_18f34ee93c5735410f67a08841ed", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93e6b87d59f8d03f66b29	2030-01-01 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	606cc9ae4356395272475d4e	1	{"entity": "tenants"}	\N	{"id": "ten_18f34ee93e3a7c7a2d7a8e425758", "slug": "suspended", "name": "Suspended", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee949db9d715403d7ff6a23	2030-01-01 12:00:00+00	plan.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5b733acfdb193b64ff82785a	1	{"entity": "plans"}	\N	{"id": "team", "name": "Team", "grant_set": null, "capabilities": {}, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee93f1293dedced6827c4b1	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f3187713fb0d6e22da4aad0c	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee93efb498621f193832b3b", "user": null, "tenant": "suspended", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee93f86210d048ec481d847	2030-01-01 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93f7516b8d9055e5a64fe	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0fb0ea5c763338ed63de1e9d	1	{"entity": "users"}	\N	{"id": "usr_18f34ee93f7516b8d9055e5a64fe", "email": "suspended@example.com", "tenant": "suspended", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9400328acf7a92bb3d385	2030-01-01 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93f7516b8d9055e5a64fe	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d34066a42b5ab6b2c8ed704c	1	{"entity": "credentials"}	\N	{"id": "crd_18f34ee93ff1c6c37a8e69505a52", "user": "usr_18f34ee93f7516b8d9055e5a64fe", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9410475636ae1f2e18ba4	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ae4d4aeb7398a2edaafb6ed2	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee940d6c5543cecb9c1e19b", "user": "usr_18f34ee92186b600e3ed25dd1b3e", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": "2031-01-01T12:00:00Z", "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee94202199d37fc88aa505d	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	lapsed	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7ff0f39b77f4acc5c4beb898	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee941dbbc88b16c7a9222c4", "user": "usr_18f34ee924c50f78bf3161e82386", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": "2030-01-21T12:00:00Z", "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee942b7621dd2b8906324f8	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9275c9e55181b992e3e6e	ten_18f34ee92616397abf663a076d24	ranged	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ba522bc1d98b88d9ccb2d87c	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee9429f58ea6cf93d7545fa", "user": "usr_18f34ee9275c9e55181b992e3e6e", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": ">=2,<3", "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee9436c40990da82f55b0b8	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92a70771c4877483efe15	ten_18f34ee9293962111ab03f863535	stable	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	72a6ce488209a13c50324a96	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee943515e10e08ae0baa6d2", "user": "usr_18f34ee92a70771c4877483efe15", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": ["stable"], "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee9442369fe61db7d6e3a2c	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93c5735410f67a08841ed	ten_18f34ee93ac30ef610dd65e4a310	expired	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	47e3c920bd119f6e70787fdd	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee943e640cbd8072a96e378", "user": "usr_18f34ee93c5735410f67a08841ed", "tenant": null, "kind": "product", "target": "pro", "source": "trial", "source_ref": null, "expires_at": "2030-01-15T12:00:00Z", "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee944e8a374fe8f4216334b	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee93f7516b8d9055e5a64fe	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	bbecc46ab2d7c8f05c98cb68	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee944d07a59ad4ca4a102d0", "user": "usr_18f34ee93f7516b8d9055e5a64fe", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee9459ed0c4532e7832b01e	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9393df8e2f69cf4430ff2	ten_18f34ee937d1b8b3c29994ccd013	revoked	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f1e2c3b8e3ad9dbff1b15ab0	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee945846aaf19f1f8cae3cb", "user": "usr_18f34ee9393df8e2f69cf4430ff2", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee946499b384533cbe084fb	2030-01-01 12:00:00+00	grant.revoked	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee9393df8e2f69cf4430ff2	ten_18f34ee937d1b8b3c29994ccd013	revoked	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	25f8db55f44389b9b054b67f	1	{"entity": "grants"}	{"id": "grt_18f34ee945846aaf19f1f8cae3cb", "user": "usr_18f34ee9393df8e2f69cf4430ff2", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}	{"id": "grt_18f34ee945846aaf19f1f8cae3cb", "user": "usr_18f34ee9393df8e2f69cf4430ff2", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": "2030-01-01T12:00:00Z", "created_at": "2030-01-01T12:00:00Z", "is_active": false}
aud_18f34ee947d66c317bafee10f685	2030-01-01 12:00:00+00	capability.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	bcf9d2dd157453290698f76d	1	{"entity": "capabilities"}	\N	{"id": "seats", "owner": "vendor", "description": "About seats", "default": 1, "module": null}
aud_18f34ee94acbc5ac6a2c27650861	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4e33a0cc0ba6ae6915a28a33	1	{"added": ["product.pro"], "removed": [], "changed": ["seats"]}	{"plan": "team", "grant_set": null}	{"plan": "team", "grant_set": "set_18f34ee94a8e43386f2b0185331e"}
aud_18f34ee94bdb13a6ae59f0e429a4	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	cc0842ba3d7b4a8457d422ea	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee94babf2e7a23310456565", "user": null, "tenant": "subscriber", "kind": "plan", "target": "team", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee94c8c8698897859048cf1	2030-01-01 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	74078608efd6a402a655d503	1	{"entity": "grants"}	\N	{"id": "grt_18f34ee94c76da876f1acdbd613b", "user": null, "tenant": "barred", "kind": "plan", "target": "team", "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f34ee94e32e25de4f4079fa3ac	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f34ee91a630b678ea42d8509e4	crd_18f34ee91b5e47f17bc8c4540302	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a65e7ca4c3b765b2317524bd	1	{"added": ["sso"], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f34ee94a8e43386f2b0185331e"}	{"plan": "team", "grant_set": "set_18f34ee94dfe907344d0b907de56"}
aud_18f34ee94edf6b08084ad5757bda	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f34ee91a630b678ea42d8509e4	crd_18f34ee91b5e47f17bc8c4540302	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	11b3969b6497319b493d7f29	1	{"added": [], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f34ee94dfe907344d0b907de56"}	{"plan": "team", "grant_set": "set_18f34ee94ecac25aa38407c74f3f"}
aud_18f34ee94fa3add827ebbc1d1785	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f34ee91a630b678ea42d8509e4	crd_18f34ee91b5e47f17bc8c4540302	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0f7c9cb01942150887687506	1	{"added": [], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f34ee94ecac25aa38407c74f3f"}	{"plan": "team", "grant_set": "set_18f34ee94dfe907344d0b907de56"}
aud_18f34ee95081363c5be35605edd1	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee934d50111d31e330760a3	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a32378100bce39b68bace131	1	\N	{"capability": "product.pro"}	{"capability": "product.pro", "setting": false, "reason": "agreed"}
aud_18f34ee9516193a76b446137b751	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f34ee91c4ab5e2f0e42815eedc	crd_18f34ee91d29ea4f1a6bb89919b1	\N	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4451b0b093ee5b9998b861e4	1	\N	{"capability": "product.pro"}	{"capability": "product.pro", "setting": true, "reason": "While they evaluate"}
aud_18f34ee951d48b337d1670322686	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f34ee91c4ab5e2f0e42815eedc	crd_18f34ee91d29ea4f1a6bb89919b1	\N	ten_18f34ee93212515be23ee42c67d6	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c4146d7d392e964c45e7357c	1	\N	{"capability": "seats"}	{"capability": "seats", "setting": 50, "reason": "While they evaluate"}
aud_18f34ee952440bd8622bfd7b238d	2030-01-01 12:00:00+00	entitlements.tenant_module.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a4bfe26eea0e1e5cd91d9d67	1	\N	{"module": "reports"}	{"module": "reports", "setting": true, "reason": ""}
aud_18f34ee952a8e6dca1411f049a83	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7f10c1ec780cf405bbed60d2	1	\N	{"capability": "sso"}	{"capability": "sso", "setting": true, "reason": "agreed"}
aud_18f34ee95386fa5bef6f85b707d0	2030-01-01 12:00:00+00	entitlements.tenant_toggle.updated	usr_18f34ee92186b600e3ed25dd1b3e	crd_18f34ee92283a34376a8f3099453	\N	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	tenant	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	51ea92c04161c187cf3b9ca0	1	\N	{"capability": "sso"}	{"capability": "sso", "setting": false, "reason": ""}
aud_18f34ee95472dcd729e93db67616	2030-01-01 12:00:00+00	price_mapping.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2c9b1ae9adc495d2d6386bee	1	{"entity": "prices"}	\N	{"id": "price_pro", "products": ["pro"], "plan": null, "membership": true, "versions": null, "channels": null, "fallback": true, "offer": {"title": "Pro", "description": ""}, "created_at": "2030-01-01T12:00:00Z", "tenants": null}
aud_18f34ee955dd600221bc83461a70	2030-01-01 12:00:00+00	tenant.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93036e41f8bd89016cda2	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c77322314d7e36a68d8e45c1	1	{"entity": "tenants"}	{"id": "ten_18f34ee93036e41f8bd89016cda2", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f34ee93036e41f8bd89016cda2", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": "cus_00001", "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee95ab2b84e604c8855cfe0	2030-01-01 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f34ee93036e41f8bd89016cda2	paying	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": []}	{"grants": ["membership", "product pro"]}
aud_18f34ee95c2590bad64b5f4d98f7	2030-01-01 12:00:00+00	tenant.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee92e85de95679684817c29	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	78758a252f9c8f42c9e91c01	1	{"entity": "tenants"}	{"id": "ten_18f34ee92e85de95679684817c29", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f34ee92e85de95679684817c29", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": "cus_00006", "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee963129704bdfa20db1c38	2030-01-01 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f34ee92e85de95679684817c29	fallback	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": []}	{"grants": ["membership", "product pro"]}
aud_18f34ee96d7c2974f4c0b9659aa8	2030-01-01 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	dbb0f338c4fde1cf1f628c54	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee96d4b95e58f3130ae0d1e", "product": "pro", "version": "1.0.0-amd64", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee96dde3dfa00b4484e4f86	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	dbb0f338c4fde1cf1f628c54	1	\N	{"tags": {"1.0.0-amd64": null}}	{"repository": "pro", "digest": "sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193", "tags": ["1.0.0-amd64"]}
aud_18f34ee97c46be435527c047023b	2030-01-01 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1c014db65fc92ff3440d18f8	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee97bd4224053fb1c985353", "product": "pro", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee97d523eb3ddab3457db95	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1c014db65fc92ff3440d18f8	1	\N	{"tags": {"1.0.0": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["1.0.0"]}
aud_18f34ee980e95c6dfcde9046490e	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0f05f848e7916c1bf88be135	1	\N	{"tags": {"latest": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["latest"]}
aud_18f34ee9a3a7d3a5b5f45ca556d2	2030-01-11 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1294b07c6a218f2c04fb64a6	1	\N	{"tags": {"1": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548"}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["1"]}
aud_18f34ee9b580cd736fb97971a997	2030-02-10 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f34ee92e85de95679684817c29	fallback	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": ["membership", "product pro"]}	{"grants": []}
aud_18f34ee9b5cf4227d7dd669e3cc2	2030-02-10 12:00:00+00	stripe.fallback.granted	\N	\N	\N	ten_18f34ee92e85de95679684817c29	fallback	\N	stripe	\N	\N	\N	\N	1	\N	\N	{"grants": ["membership with updates until 2030-01-31T12:00:00+00:00", "product pro with updates until 2030-01-31T12:00:00+00:00"]}
aud_18f34ee9b878bbef15824744be8e	2030-02-10 12:00:00+00	file.replaced	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	50e1f2de111bd51ba175355a	1	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a"}	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113"}
aud_18f34ee9c201f54332b0a61e0890	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e985fce8e6ebe06c543be691	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee9c188da588a3c9ed7d848", "product": "pro", "version": "2.0.0-rc1", "notes": "", "channel": "rc", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34ee9c24ae37f32d61c24a940	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e985fce8e6ebe06c543be691	1	\N	{"tags": {"2.0.0-rc1": null}}	{"repository": "pro", "digest": "sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db", "tags": ["2.0.0-rc1"]}
aud_18f34ee9ca7600fb75b1cfe3afdb	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a2bc639330b08c6de5f51533	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee9ca37ecbcb8c4fe212bee", "product": "pro", "version": "2.0.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34ee9cac5aa54bc3293440d0c	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a2bc639330b08c6de5f51533	1	\N	{"tags": {"2.0.0": null}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["2.0.0"]}
aud_18f34ee9d8a274c1c339bbe7d76e	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	fe1fa0f032ef2a148f1c08b6	1	\N	{"tags": {"latest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e"}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["latest"]}
aud_18f34ee9ebb003cfa80d6cef1c14	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	16e5df51cb88d111f9645c0f	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee9eb88aa7ca6d306f4abd5", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34ee9ebe191ef0a67c00ef7b4	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	16e5df51cb88d111f9645c0f	1	\N	{"tags": {"2.2.0": null}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["2.2.0"]}
aud_18f34ee9f2f12b8f517d1fe1beb0	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	19c4da1b1a8d4581a571b5a1	1	\N	{"tags": {"2": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109"}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["2"]}
aud_18f34ee9790d2c6e699e0b65e64a	2030-01-01 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a13f5a4fbe4388b47e542036	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee978b82a91a0fff92c1ebd", "product": "pro", "version": "1.0.0-arm64", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34ee9799d0c8647311b1cf122	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a13f5a4fbe4388b47e542036	1	\N	{"tags": {"1.0.0-arm64": null}}	{"repository": "pro", "digest": "sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616", "tags": ["1.0.0-arm64"]}
aud_18f34ee97f3dabab00d7ee9749c2	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c89e2a7f549267b6933d21d6	1	\N	{"tags": {"1": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["1"]}
aud_18f34ee9869856f1c1b601305889	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2841f9ec81763710b5de37c0	1	\N	{"tags": {}}	{"repository": "pro", "digest": "sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e", "tags": []}
aud_18f34ee98dd3bd00dc2c065a1b35	2030-01-01 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4f628a21cc47d718949aee06	1	\N	{"tags": {"1.0.0": null}}	{"repository": "pro/agent", "digest": "sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617", "tags": ["1.0.0"]}
aud_18f34ee990d3cef5375ddee8fa1e	2030-01-01 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0e5dcaae86ded3286a8d1b95	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a"}
aud_18f34ee99a297c2edf86268310d0	2030-01-11 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8fb5edd1a3432d9057be67fa	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee99a03448275a5d14be38e", "product": "pro", "version": "1.1.0", "notes": "", "channel": "stable", "published_at": "2030-01-11T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-11T12:00:00Z"}
aud_18f34ee99a6aaf56d8bee69304f7	2030-01-11 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8fb5edd1a3432d9057be67fa	1	\N	{"tags": {"1.1.0": null}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["1.1.0"]}
aud_18f34ee9ac0ac11fb8fc14b9f2b5	2030-01-11 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7318e0d2b4afdb2e79247a2a	1	\N	{"tags": {"latest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548"}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["latest"]}
aud_18f34ee9adf4fd3be9fe4a52ec0a	2030-01-11 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f959e965205cf574b9d5029c	1	\N	\N	{"version": "1.1.0", "name": "app.zip", "digest": "sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a"}
aud_18f34ee9d1d615da46a84a680dff	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d714627dd5afcb7236155757	1	\N	{"tags": {"2": null}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["2"]}
aud_18f34ee9ddbe3755cd30cdcde1bd	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	87767424667c21f7279e1260	1	\N	{"tags": {"2.0.0": null}}	{"repository": "pro/agent", "digest": "sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617", "tags": ["2.0.0"]}
aud_18f34ee9e4abeedf6bc878769799	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4bb3e5f3f4f8db8c5d20dc21	1	{"entity": "releases"}	\N	{"id": "rel_18f34ee9e4964972958670814952", "product": "pro", "version": "2.1.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34ee9e53494448968c53a7397	2030-02-10 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4bb3e5f3f4f8db8c5d20dc21	1	\N	\N	{"version": "2.1.0", "name": "app.tar", "digest": "sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb"}
aud_18f34ee9e5705096b422843e0b07	2030-02-10 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4bb3e5f3f4f8db8c5d20dc21	1	\N	\N	{"version": "2.1.0", "name": "app.zip", "digest": "sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2"}
aud_18f34ee9e57b583a065c6e2cbd63	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4bb3e5f3f4f8db8c5d20dc21	1	\N	{"tags": {"2.1.0": null}}	{"repository": "pro", "digest": "sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401", "tags": ["2.1.0"]}
aud_18f34ee9f9c534d5f16bd0f6c45c	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	af9c6ef1361847d92fca3c52	1	\N	{"tags": {"latest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109"}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["latest"]}
aud_18f34ee9fb5238961187008fdf91	2030-02-10 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6e04b9ae1c1640292d4148cd	1	\N	\N	{"version": "2.2.0", "name": "app.zip", "digest": "sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07"}
aud_18f34eea010690d996af0a535762	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ce0b2074a7152a83491eab3f	1	{"entity": "releases"}	\N	{"id": "rel_18f34eea00ef83b7a071ca18d201", "product": "pro", "version": "2.3.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea0126e0f824749e4e98f6	2030-02-10 12:00:00+00	manifest.pushed	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ce0b2074a7152a83491eab3f	1	\N	{"tags": {"2.3.0": null}}	{"repository": "pro", "digest": "sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989", "tags": ["2.3.0"]}
aud_18f34eea09f3d835be60fa5d9cb6	2030-02-10 12:00:00+00	tenant.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34ee93e3a7c7a2d7a8e425758	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	794af1eef548fee3599a82fe	1	{"entity": "tenants"}	{"id": "ten_18f34ee93e3a7c7a2d7a8e425758", "slug": "suspended", "name": "Suspended", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f34ee93e3a7c7a2d7a8e425758", "slug": "suspended", "name": "Suspended", "suspended": true, "stripe_customer_id": null, "notes": "Owes us money", "created_at": "2030-01-01T12:00:00Z"}
aud_18f34eea0c9942c2e6503a2646ad	2030-02-10 12:00:00+00	tenant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34eea0c7ce44a9e30e57ea7fa	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1b9e854ae5a16733987e3be5	1	{"entity": "tenants"}	\N	{"id": "ten_18f34eea0c7ce44a9e30e57ea7fa", "slug": "newcomer", "name": "Newcomer", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea0df34987a08f7db00f79	2030-02-10 12:00:00+00	user.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34eea0dcf5e68448260213709	ten_18f34eea0c7ce44a9e30e57ea7fa	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	603ce91d877365bb71380c8f	1	{"entity": "users"}	\N	{"id": "usr_18f34eea0dcf5e68448260213709", "email": "newcomer@example.com", "tenant": "newcomer", "role": "member", "disabled": false, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea0f4b4d435033457293ee	2030-02-10 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a5e029effcd860a81b1c255c	1	{"entity": "credentials"}	\N	{"id": "crd_18f34eea0f19a5ae30e7ec6fee30", "user": "usr_18f34ee92186b600e3ed25dd1b3e", "name": "test", "products": ["free"], "actions": ["pull"], "expires_at": "2030-03-12T12:00:00Z", "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea1b79b13c1d5e6b05ed61	2030-02-10 12:00:00+00	user.password_set	\N	\N	usr_18f34ee92186b600e3ed25dd1b3e	\N	\N	\N	sign-in	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1434b660b851cde67e6f9a6e	1	\N	\N	\N
aud_18f34eea1bd99c64d53821d03c4a	2030-02-10 12:00:00+00	user.signed_in	\N	\N	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	sign-in	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1434b660b851cde67e6f9a6e	1	\N	\N	\N
aud_18f34eea0220e04288078d4ecc81	2030-02-10 12:00:00+00	release.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ae3c2563b1f2b6c6093a638e	1	{"entity": "releases"}	{"id": "rel_18f34eea00ef83b7a071ca18d201", "product": "pro", "version": "2.3.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}	{"id": "rel_18f34eea00ef83b7a071ca18d201", "product": "pro", "version": "2.3.0", "notes": "A *preview*, f\\u00fcr alle", "channel": "beta", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea038b25471da6914de9b9	2030-02-10 12:00:00+00	release.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6cd63021649395a29649405a	1	{"entity": "releases"}	\N	{"id": "rel_18f34eea0370c1d79c7d1afb281d", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea03dc60ef1dded81baf20	2030-02-10 12:00:00+00	file.published	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6cd63021649395a29649405a	1	\N	\N	{"version": "0.9.0", "name": "app.zip", "digest": "sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9"}
aud_18f34eea04ad3bb555ce4bad64fd	2030-02-10 12:00:00+00	release.updated	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	200d9abb87c0825b5d9e19c2	1	{"entity": "releases"}	{"id": "rel_18f34eea0370c1d79c7d1afb281d", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}	{"id": "rel_18f34eea0370c1d79c7d1afb281d", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2029-06-01T00:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea073357c1a54479c386bc	2030-02-10 12:00:00+00	release.yanked	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ac1775ef950be61e17472a9a	1	{"entity": "releases"}	{"id": "rel_18f34ee9eb88aa7ca6d306f4abd5", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z"}	{"id": "rel_18f34ee9eb88aa7ca6d306f4abd5", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": "2030-02-10T12:00:00Z", "yank_reason": "Loses data", "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea092059c5b7cd8b792251	2030-02-10 12:00:00+00	access.denied	usr_18f34ee924c50f78bf3161e82386	crd_18f34ee9258bea6eaa587dab5226	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	lapsed	pro	registry	outside_window	127.0.0.1	Python/3.11 aiohttp/3.14.5	587b49e6865db3d8ec796375	1	{"asked_for": "2.0.0", "yanked": false}	\N	\N
aud_18f34eea0aaf2dca3801afb48f92	2030-02-10 12:00:00+00	product.restricted	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0164c3109d4d6fd9c4dcdcfb	1	{"entity": "products"}	{"id": "prd_18f34ee90f65c07c45564d9d1a1c", "slug": "studio", "name": "Studio", "description": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "created_at": "2030-01-01T12:00:00Z"}	{"id": "prd_18f34ee90f65c07c45564d9d1a1c", "slug": "studio", "name": "Studio", "description": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f34eea0b9a48b63499ae4c427f	2030-02-10 12:00:00+00	product.backfilled	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0164c3109d4d6fd9c4dcdcfb	1	\N	\N	{"backfilled": 13, "new_grants": 13}
aud_18f34eea0d446cc206ff8355c4a4	2030-02-10 12:00:00+00	grant.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	\N	ten_18f34eea0c7ce44a9e30e57ea7fa	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6fc159abb45d03e48ff72c74	1	{"entity": "grants"}	\N	{"id": "grt_18f34eea0d26b2c9b242bd79d19d", "user": null, "tenant": "newcomer", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f34eea0e7a01243f16fdbb35a0	2030-02-10 12:00:00+00	credential.created	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34eea0dcf5e68448260213709	ten_18f34eea0c7ce44a9e30e57ea7fa	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	325c62ef00627326fc616a39	1	{"entity": "credentials"}	\N	{"id": "crd_18f34eea0e66dbd3d3dec09278ff", "user": "usr_18f34eea0dcf5e68448260213709", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f34eea10d3f064f9fa4bbdc6ea	2030-02-10 12:00:00+00	user.link_made	usr_18f34ee8f75d39fe76907c026c58	crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a49bca247f972fa17c0303ef	1	\N	\N	{"purpose": "password"}
\.

COPY public.blobs (digest, sha256, size, key, damaged, kept_at) FROM stdin;
sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	8	94/945831dcb1dd5597faa871daa04a2102	f	2030-01-01 12:00:00+00
sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	10	6f/6f373544738fccc884590e730ba796b3	f	2030-01-01 12:00:00+00
sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	87	dd/ddb620758937e9dca151834a9db74371	f	2030-01-01 12:00:00+00
sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	10	b0/b06c3fc9b5a74dc23203fb33c0d48138	f	2030-01-01 12:00:00+00
sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	12	6a/6afd8eebb09e699d3f97116765b011d8	f	2030-01-01 12:00:00+00
sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	87	be/be34552e2ed84a3cf86094d1cf6ec46c	f	2030-01-01 12:00:00+00
sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	5	18/18e3f9140b8f91f723037f3f28a5d4d5	f	2030-01-01 12:00:00+00
sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	162	69/6970457794e9b62655ef91686f12a370	f	2030-01-01 12:00:00+00
sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	5	68/682a2ea0e942883a65fd43ac843bf2e8	f	2030-01-01 12:00:00+00
sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	162	87/8771f3632a367ae25d14a2019d37f1ae	f	2030-01-01 12:00:00+00
sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	9	b5/b5367255c9cf25beb1510fbd92d11fdb	f	2030-01-01 12:00:00+00
sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	87	d2/d228cef359d84603e2931dcd0ea99350	f	2030-01-01 12:00:00+00
sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	3	e7/e7602f7b5f62ae129db6ca210c7cfd62	f	2030-02-10 12:00:00+00
sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	3	3c/3cedc211290562041aeb34a71e79a8b9	f	2030-02-10 12:00:00+00
sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	13	7f/7f9fdcb52311031ef7325e5be7e81571	f	2030-02-10 12:00:00+00
sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	8	60/6042fe3e74abcc666a6822de61ae98b7	f	2030-02-10 12:00:00+00
sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	5	c1/c13e2be64247a584f9d77aa05dbf1b44	f	2030-02-10 12:00:00+00
sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	5	3f/3f8877abb57f1bd45aa0a71cfa55906f	f	2030-01-11 12:00:00+00
sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	162	d9/d920bce00bb521d6e51fb7689ebcc2d9	f	2030-01-11 12:00:00+00
sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	13	ba/bab8c294459335fd03961b7af75ec209	f	2030-01-11 12:00:00+00
sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	22	3d/3de71aebcf347c026768d98364c05b3f	f	2030-02-10 12:00:00+00
sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	13	11/111a7b42c40605a500e9dfece87484fd	f	2030-02-10 12:00:00+00
sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	162	44/44893f46b241f3cdb5e8028e07b342e2	f	2030-02-10 12:00:00+00
sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	9	54/54175aee0e3c7cb09f0831c6b4762eb3	f	2030-02-10 12:00:00+00
sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	162	c1/c132c6d2e487f74085341df3e0ef340d	f	2030-02-10 12:00:00+00
sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	5	63/6312f7b0a6a7dcd60d8c198de3e60a36	f	2030-02-10 12:00:00+00
sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	87	17/172672bc5ffc227246998e8b54cfa6ea	f	2030-02-10 12:00:00+00
sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	2	5f/5f50d720cd0a8b9f8e545db5e8533c50	f	2030-02-10 12:00:00+00
sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	4	67/6791b968647729a55d199913818620cf	f	2030-02-10 12:00:00+00
sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	7	2c/2c3a6236a5d28fab42e7e7d2808529b0	f	2030-02-10 12:00:00+00
sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	162	a4/a4641ba4ca6eb183703652265ce32f70	f	2030-02-10 12:00:00+00
sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	162	7b/7b354894b5822824bdc08f779f782c3f	f	2030-02-10 12:00:00+00
sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	12	3d/3de1bb6e0ecdbd845296bff0084fb036	f	2030-02-10 12:00:00+00
\.

COPY public.browser_sessions (id, user_id, secret_hash, passed_code, address, user_agent, expires_at, created_at) FROM stdin;
ses_18f34eea1bba52137691c6909f73	usr_18f34ee92186b600e3ed25dd1b3e	7233e18ccd6b92a99a21cd6ca512057cb94aa705b48664c43bf6a795ad98e4c4	f	127.0.0.1	Python/3.11 aiohttp/3.14.5	2030-02-24 12:00:00+00	2030-02-10 12:00:00+00
\.

COPY public.capabilities (id, owner, description, "default", module, created_at) FROM stdin;
seats	vendor	About seats	1	\N	2030-01-01 12:00:00+00
sso	vendor	About sso	false	\N	2030-01-01 12:00:00+00
reports	vendor	About reports	true	reports	2030-01-01 12:00:00+00
\.

COPY public.changes (revision, topics) FROM stdin;
1	["holder:usr_18f34ee8f75d39fe76907c026c58"]
2	["offering"]
3	["releases:prd_18f34ee8fca24dec25d6d19b6a9c"]
4	["blobs:free"]
5	["blobs:free"]
6	["manifests:prd_18f34ee8fca24dec25d6d19b6a9c", "repository:free"]
7	["offering"]
8	["releases:prd_18f34ee90f65c07c45564d9d1a1c"]
9	["blobs:studio"]
10	["blobs:studio"]
11	["manifests:prd_18f34ee90f65c07c45564d9d1a1c", "repository:studio"]
12	["offering"]
13	["holder:usr_18f34ee91a630b678ea42d8509e4"]
14	["holder:usr_18f34ee91a630b678ea42d8509e4"]
15	["holder:usr_18f34ee91c4ab5e2f0e42815eedc"]
16	["holder:usr_18f34ee91c4ab5e2f0e42815eedc"]
17	["holder:ten_18f34ee91e1d4704fd6678fd0331"]
18	["holder:ten_18f34ee91e1d4704fd6678fd0331"]
19	["holder:usr_18f34ee92186b600e3ed25dd1b3e"]
20	["holder:usr_18f34ee92186b600e3ed25dd1b3e"]
21	["holder:ten_18f34ee9233001d470d2b88b67b9"]
22	["holder:ten_18f34ee9233001d470d2b88b67b9"]
23	["holder:usr_18f34ee924c50f78bf3161e82386"]
24	["holder:usr_18f34ee924c50f78bf3161e82386"]
25	["holder:ten_18f34ee92616397abf663a076d24"]
26	["holder:ten_18f34ee92616397abf663a076d24"]
27	["holder:usr_18f34ee9275c9e55181b992e3e6e"]
28	["holder:usr_18f34ee9275c9e55181b992e3e6e"]
29	["holder:ten_18f34ee9293962111ab03f863535"]
30	["holder:ten_18f34ee9293962111ab03f863535"]
31	["holder:usr_18f34ee92a70771c4877483efe15"]
32	["holder:usr_18f34ee92a70771c4877483efe15"]
33	["holder:ten_18f34ee92ba545afe7b5baf7d5cd"]
34	["holder:ten_18f34ee92ba545afe7b5baf7d5cd"]
35	["holder:usr_18f34ee92d4450c574e796220b98"]
36	["holder:usr_18f34ee92d4450c574e796220b98"]
37	["holder:ten_18f34ee92e85de95679684817c29"]
38	["holder:usr_18f34ee92f06c67c089768f02532"]
39	["holder:usr_18f34ee92f06c67c089768f02532"]
40	["holder:ten_18f34ee93036e41f8bd89016cda2"]
41	["holder:usr_18f34ee930f0d3094a99467bf54f"]
42	["holder:usr_18f34ee930f0d3094a99467bf54f"]
43	["holder:ten_18f34ee93212515be23ee42c67d6"]
44	["holder:ten_18f34ee93212515be23ee42c67d6"]
45	["holder:usr_18f34ee93398dbadb72ebd1a5823"]
46	["holder:usr_18f34ee93398dbadb72ebd1a5823"]
47	["holder:ten_18f34ee934d50111d31e330760a3"]
48	["holder:ten_18f34ee934d50111d31e330760a3"]
49	["holder:usr_18f34ee9364b0e13a46e53134f3c"]
50	["holder:usr_18f34ee9364b0e13a46e53134f3c"]
51	["holder:ten_18f34ee937d1b8b3c29994ccd013"]
52	["holder:ten_18f34ee937d1b8b3c29994ccd013"]
53	["holder:usr_18f34ee9393df8e2f69cf4430ff2"]
54	["holder:usr_18f34ee9393df8e2f69cf4430ff2"]
55	["holder:ten_18f34ee93ac30ef610dd65e4a310"]
56	["holder:ten_18f34ee93ac30ef610dd65e4a310"]
57	["holder:usr_18f34ee93c5735410f67a08841ed"]
58	["holder:usr_18f34ee93c5735410f67a08841ed"]
59	["holder:ten_18f34ee93e3a7c7a2d7a8e425758"]
60	["holder:ten_18f34ee93e3a7c7a2d7a8e425758"]
61	["holder:usr_18f34ee93f7516b8d9055e5a64fe"]
62	["holder:usr_18f34ee93f7516b8d9055e5a64fe"]
63	["holder:usr_18f34ee92186b600e3ed25dd1b3e"]
64	["holder:usr_18f34ee924c50f78bf3161e82386"]
65	["holder:usr_18f34ee9275c9e55181b992e3e6e"]
66	["holder:usr_18f34ee92a70771c4877483efe15"]
67	["holder:usr_18f34ee93c5735410f67a08841ed"]
68	["holder:usr_18f34ee93f7516b8d9055e5a64fe"]
69	["holder:usr_18f34ee9393df8e2f69cf4430ff2"]
70	["holder:usr_18f34ee9393df8e2f69cf4430ff2"]
71	["offering"]
72	["offering"]
73	["offering"]
74	["offering"]
75	["offering"]
76	["holder:ten_18f34ee92ba545afe7b5baf7d5cd"]
77	["holder:ten_18f34ee934d50111d31e330760a3"]
78	["offering"]
79	["offering"]
80	["offering"]
81	["holder:ten_18f34ee934d50111d31e330760a3"]
82	["holder:ten_18f34ee93212515be23ee42c67d6"]
83	["holder:ten_18f34ee93212515be23ee42c67d6"]
84	["holder:ten_18f34ee92ba545afe7b5baf7d5cd"]
85	["holder:ten_18f34ee91e1d4704fd6678fd0331"]
86	["holder:ten_18f34ee91e1d4704fd6678fd0331"]
87	[]
88	["holder:ten_18f34ee93036e41f8bd89016cda2"]
89	[]
90	["holder:ten_18f34ee93036e41f8bd89016cda2"]
91	["holder:ten_18f34ee92e85de95679684817c29"]
92	[]
93	["holder:ten_18f34ee92e85de95679684817c29"]
94	["blobs:pro"]
95	["blobs:pro"]
96	["blobs:pro"]
97	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
98	["blobs:pro"]
99	["blobs:pro"]
100	["blobs:pro"]
101	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
102	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
103	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
104	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
105	["blobs:pro"]
112	["blobs:pro"]
113	["blobs:pro"]
119	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
120	["blobs:pro"]
121	["blobs:pro"]
122	["blobs:pro"]
125	["holder:ten_18f34ee92e85de95679684817c29"]
126	["releases:prd_18f34ee919119d17600828e12401"]
129	["blobs:pro"]
130	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
131	["blobs:pro"]
133	["blobs:pro"]
134	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
135	["blobs:pro"]
136	["blobs:pro"]
137	["blobs:pro"]
142	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
143	["blobs:pro/agent"]
144	["blobs:pro/agent"]
147	["blobs:pro"]
152	["blobs:pro"]
153	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
154	["blobs:pro"]
157	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
158	["blobs:pro"]
159	["blobs:pro"]
160	["blobs:pro"]
163	["blobs:pro"]
164	["blobs:pro"]
167	["releases:prd_18f34ee919119d17600828e12401"]
168	["releases:prd_18f34ee919119d17600828e12401"]
169	["releases:prd_18f34ee919119d17600828e12401"]
170	["offering", "releases:prd_18f34ee919119d17600828e12401"]
172	["accounts", "offering"]
174	["holder:ten_18f34eea0c7ce44a9e30e57ea7fa"]
176	["holder:usr_18f34eea0dcf5e68448260213709"]
178	[]
106	["blobs:pro"]
107	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
108	["blobs:pro/agent"]
109	["blobs:pro/agent"]
110	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro/agent"]
111	["releases:prd_18f34ee919119d17600828e12401"]
114	["blobs:pro"]
115	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
116	["blobs:pro"]
117	["blobs:pro"]
118	["blobs:pro"]
123	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
124	["releases:prd_18f34ee919119d17600828e12401"]
127	["blobs:pro"]
128	["blobs:pro"]
132	["blobs:pro"]
138	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
139	["blobs:pro"]
140	["blobs:pro"]
141	["blobs:pro"]
145	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro/agent"]
146	["blobs:pro"]
148	["blobs:pro"]
149	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
150	["blobs:pro"]
151	["blobs:pro"]
155	["blobs:pro"]
156	["blobs:pro"]
161	["manifests:prd_18f34ee919119d17600828e12401", "repository:pro"]
162	["releases:prd_18f34ee919119d17600828e12401"]
165	["blobs:pro"]
166	["manifests:prd_18f34ee919119d17600828e12401", "releases:prd_18f34ee919119d17600828e12401", "repository:pro"]
171	["holder:ten_18f34ee93e3a7c7a2d7a8e425758"]
173	["holder:ten_18f34eea0c7ce44a9e30e57ea7fa"]
175	["holder:usr_18f34eea0dcf5e68448260213709"]
177	["holder:usr_18f34ee92186b600e3ed25dd1b3e"]
179	["holder:usr_18f34ee92186b600e3ed25dd1b3e"]
\.

COPY public.credentials (id, user_id, name, secret_hash, product_ids, actions, expires_at, last_used_at, created_at) FROM stdin;
crd_18f34ee92829f03435ab9c424109	usr_18f34ee9275c9e55181b992e3e6e	test	4e743210f59615d7a9b73606d8e7cf2b10e1fc3fe271cb0c2c7eab52ea41f9fa	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee92b0bf4fd2a726f91de6c	usr_18f34ee92a70771c4877483efe15	test	cc2bfb4e3d68030b1a5a8e174dc80de07260cd7bc9234833a3f0a89e9d782144	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee92dfc3b5a3418514ebe47	usr_18f34ee92d4450c574e796220b98	test	19084deef460563f0d527b2bc34322f6528794f8b080cfd63c46825179df5edd	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee92f973dee8633243bc99c	usr_18f34ee92f06c67c089768f02532	test	a8fb20f1ebe6776d117dbf3116d47c475a73d47dba8ace10a41427fc6b359606	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee931a095f3fdc03765000c	usr_18f34ee930f0d3094a99467bf54f	test	41095377b9d5bb3d9841c15df707816846702059a4ee2f2045225bfc60182358	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee9343d22bf12c3b911a8c6	usr_18f34ee93398dbadb72ebd1a5823	test	f3647b914122a84ea2cd2d0f16807293741147255b8868039732eca117dfcf7b	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee93705f3c31adab02c9b10	usr_18f34ee9364b0e13a46e53134f3c	test	d7d9ed7b6c915acee1f020ac7078a5048c4dad9a7696a4322fee65e02d98e244	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee93a2b16bcd5cc8413fdf1	usr_18f34ee9393df8e2f69cf4430ff2	test	a96c84b8832670c0e65ad1020b719ddeb8a5e854324ed91eee36f38700e684f2	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee93d5d17589af937777e0a	usr_18f34ee93c5735410f67a08841ed	test	dca13bed68774acc9f5a875890794bc7c5ab6c8ad2daa517c14b0246c375c2fb	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee93ff1c6c37a8e69505a52	usr_18f34ee93f7516b8d9055e5a64fe	test	57811a32db751964f02414de03d00418faebcd6415d6555ca49e49adc1a89d81	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f34ee91b5e47f17bc8c4540302	usr_18f34ee91a630b678ea42d8509e4	test	912a97b38eb0b5e47f7b766418a8a69f22a92bf4dc60c9cf76711304cc07825c	\N	["pull", "manage"]	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00
crd_18f34ee91d29ea4f1a6bb89919b1	usr_18f34ee91c4ab5e2f0e42815eedc	test	2869d303cfd61e6001affae2b09461d3748abcf0ee2b415e2ba1246e7da026ce	\N	["pull", "manage"]	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00
crd_18f34eea0e66dbd3d3dec09278ff	usr_18f34eea0dcf5e68448260213709	test	e7ce9adadebca22fd4b0d1817cd521d5f65ad6db7c21abb2fcda09d83f7608e3	\N	["pull"]	\N	\N	2030-02-10 12:00:00+00
crd_18f34eea0f19a5ae30e7ec6fee30	usr_18f34ee92186b600e3ed25dd1b3e	test	eb6b63b5c2aa2cec6631284336e3aa9ee1285848fa3e79ba4b9105ff461559a2	["prd_18f34ee8fca24dec25d6d19b6a9c"]	["pull"]	2030-03-12 12:00:00+00	\N	2030-02-10 12:00:00+00
crd_18f34ee8f81d5b815bd6e2180398	usr_18f34ee8f75d39fe76907c026c58	bootstrap	31334ad7848f8b2af76fe736a0f08b46ab1f1fc649b4b22f549ef69ae9c77729	\N	["pull", "push", "delete", "manage"]	\N	2030-02-10 12:01:00+00	2030-01-01 12:00:00+00
crd_18f34ee92283a34376a8f3099453	usr_18f34ee92186b600e3ed25dd1b3e	test	1c6845d65195b2ff01f910f1fab56401a0433b72aa8cecbb5250fd4a31c2767d	\N	["pull", "manage"]	\N	2030-02-10 12:01:00+00	2030-01-01 12:00:00+00
crd_18f34ee9258bea6eaa587dab5226	usr_18f34ee924c50f78bf3161e82386	test	02397d140927e6cf556c481133783dc02e15a12bd560734dccdcb1bb24abe27d	\N	["pull"]	\N	2030-02-10 12:00:00+00	2030-01-01 12:00:00+00
\.

COPY public.denial_windows (caller, ends_at, count, overflow_id) FROM stdin;
crd_18f34ee9258bea6eaa587dab5226	2030-02-10 12:01:00+00	1	aud_18f34eea09304fedc29af18b57d6
\.

COPY public.files (release_id, name, superseded, digest, pushed, created_at) FROM stdin;
rel_18f34ee90170180304be8e0a3d5d	app.zip		sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	f	2030-01-01 12:00:00+00
rel_18f34ee9120055f55c84926cf29d	app.zip		sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	f	2030-01-01 12:00:00+00
rel_18f34ee99a03448275a5d14be38e	app.zip		sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	f	2030-01-11 12:00:00+00
rel_18f34ee97bd4224053fb1c985353	app.zip		sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	f	2030-02-10 12:00:00+00
rel_18f34ee97bd4224053fb1c985353	app.zip	old_18f34ee9b86b0afdf756101cd3b3	sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	f	2030-01-01 12:00:00+00
rel_18f34ee9e4964972958670814952	app.tar		sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	t	2030-02-10 12:00:00+00
rel_18f34ee9e4964972958670814952	app.zip		sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	t	2030-02-10 12:00:00+00
rel_18f34ee9eb88aa7ca6d306f4abd5	app.zip		sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	f	2030-02-10 12:00:00+00
rel_18f34eea0370c1d79c7d1afb281d	app.zip		sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	f	2030-02-10 12:00:00+00
\.

COPY public.grant_sets (id, plan_id, settings, note, created_at) FROM stdin;
set_18f34ee94a8e43386f2b0185331e	team	{"product:prd_18f34ee919119d17600828e12401": true, "seats": 5}		2030-01-01 12:00:00+00
set_18f34ee94dfe907344d0b907de56	team	{"product:prd_18f34ee919119d17600828e12401": {"versions": "<2"}, "seats": 10, "sso": true}	New prices	2030-01-01 12:00:00+00
set_18f34ee94ecac25aa38407c74f3f	team	{"product:prd_18f34ee919119d17600828e12401": true, "seats": 25, "sso": true}	New prices	2030-01-01 12:00:00+00
\.

COPY public.grants (id, user_id, tenant_id, kind, target_id, source, source_ref, updates_until, versions, channels, expires_at, revoked_at, expired, created_at) FROM stdin;
grt_18f34ee91fc039e903d3b7a21e39	\N	ten_18f34ee91e1d4704fd6678fd0331	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee923e02bcbfe3d1c17846a	\N	ten_18f34ee9233001d470d2b88b67b9	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee9269f264d47387c8d1ba2	\N	ten_18f34ee92616397abf663a076d24	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee929e6e63f15217aab43d6	\N	ten_18f34ee9293962111ab03f863535	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee92c84286d96a60165f640	\N	ten_18f34ee92ba545afe7b5baf7d5cd	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee932ab65743a944fb8f9f7	\N	ten_18f34ee93212515be23ee42c67d6	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee9359a77d36ff24981d6b6	\N	ten_18f34ee934d50111d31e330760a3	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee938b14dd60214d386ce97	\N	ten_18f34ee937d1b8b3c29994ccd013	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee93b93c1cf00628a06234e	\N	ten_18f34ee93ac30ef610dd65e4a310	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee93efb498621f193832b3b	\N	ten_18f34ee93e3a7c7a2d7a8e425758	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee940d6c5543cecb9c1e19b	usr_18f34ee92186b600e3ed25dd1b3e	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	\N	\N	\N	2031-01-01 12:00:00+00	\N	f	2030-01-01 12:00:00+00
grt_18f34ee941dbbc88b16c7a9222c4	usr_18f34ee924c50f78bf3161e82386	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	2030-01-21 12:00:00+00	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee9429f58ea6cf93d7545fa	usr_18f34ee9275c9e55181b992e3e6e	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	\N	>=2,<3	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee943515e10e08ae0baa6d2	usr_18f34ee92a70771c4877483efe15	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	\N	\N	["stable"]	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee943e640cbd8072a96e378	usr_18f34ee93c5735410f67a08841ed	\N	product	prd_18f34ee919119d17600828e12401	trial	\N	\N	\N	\N	2030-01-15 12:00:00+00	\N	f	2030-01-01 12:00:00+00
grt_18f34ee944d07a59ad4ca4a102d0	usr_18f34ee93f7516b8d9055e5a64fe	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee945846aaf19f1f8cae3cb	usr_18f34ee9393df8e2f69cf4430ff2	\N	product	prd_18f34ee919119d17600828e12401	admin	\N	\N	\N	\N	\N	2030-01-01 12:00:00+00	f	2030-01-01 12:00:00+00
grt_18f34ee94babf2e7a23310456565	\N	ten_18f34ee92ba545afe7b5baf7d5cd	plan	team	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee94c76da876f1acdbd613b	\N	ten_18f34ee934d50111d31e330760a3	plan	team	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee95a62fb6f80d07a016e61	\N	ten_18f34ee93036e41f8bd89016cda2	membership	\N	stripe	sub_00002	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee95a634644eb327f1688ac	\N	ten_18f34ee93036e41f8bd89016cda2	product	prd_18f34ee919119d17600828e12401	stripe	sub_00002	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00
grt_18f34ee962e69d5da38fbcef69de	\N	ten_18f34ee92e85de95679684817c29	product	prd_18f34ee919119d17600828e12401	stripe	sub_00007	\N	\N	\N	\N	2030-02-10 12:00:00+00	f	2030-01-01 12:00:00+00
grt_18f34ee962e6f9b1b1442f5cf48a	\N	ten_18f34ee92e85de95679684817c29	membership	\N	stripe	sub_00007	\N	\N	\N	\N	2030-02-10 12:00:00+00	f	2030-01-01 12:00:00+00
grt_18f34ee9b5c1343ce07df981673b	\N	ten_18f34ee92e85de95679684817c29	membership	\N	fallback	sub_00007/price_pro	2030-01-31 12:00:00+00	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34ee9b5c17f3ed1407efd4181	\N	ten_18f34ee92e85de95679684817c29	product	prd_18f34ee919119d17600828e12401	fallback	sub_00007/price_pro	2030-01-31 12:00:00+00	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6eed798761ecf2f3df	usr_18f34ee91a630b678ea42d8509e4	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f18f7f8d04fa6b1f7	usr_18f34ee91c4ab5e2f0e42815eedc	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f1f8970c525fe4654	usr_18f34ee92186b600e3ed25dd1b3e	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f251476e7d407c606	usr_18f34ee924c50f78bf3161e82386	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f2dd521c93a8edea4	usr_18f34ee9275c9e55181b992e3e6e	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f330b1edd3db66f62	usr_18f34ee92a70771c4877483efe15	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f37b81df636e7fcfa	usr_18f34ee92d4450c574e796220b98	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f3c45dc1b99e5bab1	usr_18f34ee92f06c67c089768f02532	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f419d937a244ef1d1	usr_18f34ee930f0d3094a99467bf54f	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f4603d68c8459a585	usr_18f34ee93398dbadb72ebd1a5823	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f4a8749661ea3c496	usr_18f34ee9364b0e13a46e53134f3c	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f4f4334321b901fff	usr_18f34ee9393df8e2f69cf4430ff2	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0b6f54604a24bd43db7a	usr_18f34ee93c5735410f67a08841ed	\N	product	prd_18f34ee90f65c07c45564d9d1a1c	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
grt_18f34eea0d26b2c9b242bd79d19d	\N	ten_18f34eea0c7ce44a9e30e57ea7fa	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00
\.

COPY public.held_back (tenant_id, product_id, last_at) FROM stdin;
ten_18f34ee9233001d470d2b88b67b9	prd_18f34ee919119d17600828e12401	2030-02-10 12:00:00+00
\.

COPY public.invitations (id, tenant_id, email, role, token_hash, expires_at, created_at) FROM stdin;
\.

COPY public.job_runs (name, due_at) FROM stdin;
\.

COPY public.logins (user_id, password_hash, totp_secret, totp_step) FROM stdin;
usr_18f34ee92186b600e3ed25dd1b3e	$argon2id$v=19$m=19456,t=2,p=1$bznpxf2uJ621TmP/lii8CA$6NMpSrSMPxeEDzjVqCcW0cVg7c7nTKp+sKTVTY2zrZM	\N	\N
\.

COPY public.loose_objects (key, keep_until) FROM stdin;
\.

COPY public.manifest_parts (repository_id, manifest, digest) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1
rep_18f34ee906c4e8a64794cc3584a4	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb
rep_18f34ee91466df2779ea8b60c3ed	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277
rep_18f34ee91466df2779ea8b60c3ed	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03
rep_18f34ee9653371e015c044c4ba59	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51
rep_18f34ee9653371e015c044c4ba59	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166
rep_18f34ee9653371e015c044c4ba59	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f
rep_18f34ee9653371e015c044c4ba59	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265
rep_18f34ee9653371e015c044c4ba59	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193
rep_18f34ee9653371e015c044c4ba59	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616
rep_18f34ee9653371e015c044c4ba59	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278
rep_18f34ee9653371e015c044c4ba59	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39
rep_18f34ee988301e558f30c0e4c809	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824
rep_18f34ee988301e558f30c0e4c809	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6
rep_18f34ee9653371e015c044c4ba59	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c
rep_18f34ee9653371e015c044c4ba59	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca
rep_18f34ee9653371e015c044c4ba59	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7
rep_18f34ee9653371e015c044c4ba59	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7
rep_18f34ee9653371e015c044c4ba59	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b
rep_18f34ee9653371e015c044c4ba59	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261
rep_18f34ee9653371e015c044c4ba59	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb
rep_18f34ee9653371e015c044c4ba59	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a
rep_18f34ee9653371e015c044c4ba59	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2
rep_18f34ee9653371e015c044c4ba59	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3
rep_18f34ee9653371e015c044c4ba59	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9
rep_18f34ee9653371e015c044c4ba59	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f34ee9653371e015c044c4ba59	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b
rep_18f34ee9653371e015c044c4ba59	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092
\.

COPY public.manifests (repository_id, digest, media_type, size, depth, subject, artifact_type, annotations, created_at, kept_at, content) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	application/vnd.oci.image.manifest.v1+json	411	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a33383730356662306465373762313664333230656132316232656634303466346161343539636339386164336635623031323064633231363234343735656562222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a62386230653866333865333737613138333864313235383063383932393566656530653738306366373838343836306232613131653637376435633763356431222c202273697a65223a2031307d5d7d
rep_18f34ee91466df2779ea8b60c3ed	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	application/vnd.oci.image.manifest.v1+json	411	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a38333537623436653234346331346265313031653033306232373034656430333662323334346463326663303165363633343531303937653837393530323737222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a33343065306565366262303834343266376439613434353235663634613237326632303135333265356234633966373132653663336435663931376335623033222c202273697a65223a2031327d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a34626634336439306638316235396338353639373233633366343038376265633461343438376239613538383533386534633933333661363763333163313636222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a35383631333134643766636362333963323139323137333234306561623434666133356361363634323632303163613261636430363330613632353864643531222c202273697a65223a20357d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a64666266636462343861623861316632383132383339633034383662616339623833613630653437636335353963636431313033333566386565393634323166222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a66363931363239353066323335653363646262616433336631663931326431613530346265393064386133376430303263373335643666336533383832323635222c202273697a65223a20357d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a32376161383639316464376633333838616239633237326539626135363530643765363232346638613833643465363438616637386266363464373664366537222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a64646131386130653231616534376335336234333039343334636263303261653862663736346661383361366465666262373139343331323432373232616137222c202273697a65223a20397d5d7d
rep_18f34ee988301e558f30c0e4c809	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	application/vnd.oci.image.manifest.v1+json	410	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a32663632626361343864386433363932663439396235393438393733616236316436333831353933306235393530306233326437613763656538376533316636222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a64346630626335613239646530366235313066396161343238663165656462613932363031326235393166656637613531386537373661376339626431383234222c202273697a65223a20357d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	application/vnd.oci.image.manifest.v1+json	632	0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	application/vnd.dev.sigstore.bundle	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a62666436653531306337353032376663363463363037316363343534333933336465623264623134656532636238653633373831616337313336643831623339222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a31613266633236646337656135613261343734386237636232623165663139336439366162326339396639333039326636396536333037356232386431323738222c202273697a65223a20397d5d2c20227375626a656374223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e696e6465782e76312b6a736f6e222c2022646967657374223a20227368613235363a66646633623735636465383564663439663564323165303266643435666335373333383732396534636365346135393864633033366139663231346261353438222c202273697a65223a203531377d2c2022617274696661637454797065223a20226170706c69636174696f6e2f766e642e6465762e73696773746f72652e62756e646c65227d
rep_18f34ee9653371e015c044c4ba59	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	application/vnd.oci.image.index.v1+json	517	1	\N	\N	\N	2030-01-01 12:00:00+00	2030-01-11 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e696e6465782e76312b6a736f6e222c20226d616e696665737473223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022646967657374223a20227368613235363a38363066306666333264653439303466376364613665326563356233396433353636643965373236396561333531346561366466313962666435616265313933222c202273697a65223a203536342c2022706c6174666f726d223a207b226f73223a20226c696e7578222c2022617263686974656374757265223a2022616d643634227d7d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022646967657374223a20227368613235363a31353133636364346532323036303166363833663766613832636262393664643432303638306666316361643664316563333864366236356336656631363136222c202273697a65223a203536342c2022706c6174666f726d223a207b226f73223a20226c696e7578222c2022617263686974656374757265223a202261726d3634227d7d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-11 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a36346634376230356163323233356236663862636336626561376639323039343734663836616562613031386132613764623239663562626666616339333063222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a37666264323130656265633131663635613937313930656639303037393563346238646133383035616633663561316238643164323732353536623239326361222c202273697a65223a20357d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	application/vnd.oci.image.manifest.v1+json	734	0	\N	application/vnd.unknown.artifact.v1	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e656d7074792e76312b6a736f6e222c2022646967657374223a20227368613235363a34343133366661333535623336373861313134366164313666376538363439653934666234666332316665373765383331306330363066363163616166663861222c202273697a65223a20327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a39306165626165333135363735636266303436313264653466376435383734383530663438653062386464383262656362656161343763613933663565626662222c202273697a65223a20332c2022616e6e6f746174696f6e73223a207b226f72672e6f70656e636f6e7461696e6572732e696d6167652e7469746c65223a20226170702e746172227d7d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a34613730666539616136343336653032633264656133343066626431653335326534656632643863653663613532616432356434623935343731666338626632222c202273697a65223a20332c2022616e6e6f746174696f6e73223a207b226f72672e6f70656e636f6e7461696e6572732e696d6167652e7469746c65223a20226170702e7a6970227d7d5d2c2022617274696661637454797065223a20226170706c69636174696f6e2f766e642e756e6b6e6f776e2e61727469666163742e7631227d
rep_18f34ee9653371e015c044c4ba59	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a31383931636464376439663339363166393866313163646337326230373231373664633664616666366664303562316130326662363265366533313264643962222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a66323261626436373733616232333238363933323161643462316534376163306339303866656266346633613262643130633830363631343066373431323631222c202273697a65223a20357d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a35333665363835303563633436306539376636366634383431393835333566633933633638373764303966366635373163633933633330613130313537333362222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a35393735636631626261343332333931633934363637663538383632323566363933373763306161386239666132316664646662323163383962636639303932222c202273697a65223a20377d5d7d
rep_18f34ee9653371e015c044c4ba59	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a36333730363636663465323038653465326238646365393237353164303635353933363965376238313637343737333938383261353464353830326438376233222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63373965633463303033623232336630656663636435303466306362383164396633613330316531303937623439393365623836303739326238366331636639222c202273697a65223a20387d5d7d
\.

COPY public.plans (id, name, grant_set, created_at) FROM stdin;
team	Team	set_18f34ee94dfe907344d0b907de56	2030-01-01 12:00:00+00
\.

COPY public.products (id, slug, name, description, restricted, archived, has_yanks, immutable_tags, untagged_retention_days, created_at) FROM stdin;
prd_18f34ee8fca24dec25d6d19b6a9c	free	Free		f	f	f	[]	\N	2030-01-01 12:00:00+00
prd_18f34ee919119d17600828e12401	pro	Pro		t	f	t	[]	\N	2030-01-01 12:00:00+00
prd_18f34ee90f65c07c45564d9d1a1c	studio	Studio		t	f	f	[]	\N	2030-01-01 12:00:00+00
\.

COPY public.releases (id, product_id, version, notes, channel, published_at, dated_at, yanked_at, yank_reason, created_at) FROM stdin;
rel_18f34ee90170180304be8e0a3d5d	prd_18f34ee8fca24dec25d6d19b6a9c	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00
rel_18f34ee9120055f55c84926cf29d	prd_18f34ee90f65c07c45564d9d1a1c	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00
rel_18f34ee96d4b95e58f3130ae0d1e	prd_18f34ee919119d17600828e12401	1.0.0-amd64		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00
rel_18f34ee978b82a91a0fff92c1ebd	prd_18f34ee919119d17600828e12401	1.0.0-arm64		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00
rel_18f34ee97bd4224053fb1c985353	prd_18f34ee919119d17600828e12401	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00
rel_18f34ee99a03448275a5d14be38e	prd_18f34ee919119d17600828e12401	1.1.0		stable	2030-01-11 12:00:00+00	\N	\N	\N	2030-01-11 12:00:00+00
rel_18f34ee9c188da588a3c9ed7d848	prd_18f34ee919119d17600828e12401	2.0.0-rc1		rc	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00
rel_18f34ee9ca37ecbcb8c4fe212bee	prd_18f34ee919119d17600828e12401	2.0.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00
rel_18f34ee9e4964972958670814952	prd_18f34ee919119d17600828e12401	2.1.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00
rel_18f34eea00ef83b7a071ca18d201	prd_18f34ee919119d17600828e12401	2.3.0	A *preview*, für alle	beta	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00
rel_18f34eea0370c1d79c7d1afb281d	prd_18f34ee919119d17600828e12401	0.9.0		stable	2029-06-01 00:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00
rel_18f34ee9eb88aa7ca6d306f4abd5	prd_18f34ee919119d17600828e12401	2.2.0		stable	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	Loses data	2030-02-10 12:00:00+00
\.

COPY public.repositories (id, product_id, name) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	prd_18f34ee8fca24dec25d6d19b6a9c	free
rep_18f34ee91466df2779ea8b60c3ed	prd_18f34ee90f65c07c45564d9d1a1c	studio
rep_18f34ee9653371e015c044c4ba59	prd_18f34ee919119d17600828e12401	pro
rep_18f34ee988301e558f30c0e4c809	prd_18f34ee919119d17600828e12401	pro/agent
\.

COPY public.repository_blobs (repository_id, digest, linked_at) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	2030-01-01 12:00:00+00
rep_18f34ee906c4e8a64794cc3584a4	sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	2030-01-01 12:00:00+00
rep_18f34ee91466df2779ea8b60c3ed	sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	2030-01-01 12:00:00+00
rep_18f34ee91466df2779ea8b60c3ed	sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	2030-01-11 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	2030-01-11 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	2030-02-10 12:00:00+00
rep_18f34ee988301e558f30c0e4c809	sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	2030-02-10 12:00:00+00
rep_18f34ee988301e558f30c0e4c809	sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	2030-02-10 12:00:00+00
\.

COPY public.revision (value) FROM stdin;
179
\.

COPY public.sign_in_links (token_hash, user_id, purpose, about, expires_at) FROM stdin;
dfb3553c4e65789433c1f825cb89e41037cc94c387afd4d13ada9f2f7a379e53	usr_18f34ee8f75d39fe76907c026c58	sign-in	\N	2030-01-02 12:00:00+00
\.

COPY public.stripe_customers (id, requested, applied, lease, leased_until, due_at, failures, last_error, synced_at) FROM stdin;
cus_00001	3	3	\N	2030-01-01 12:00:06+00	\N	0	\N	2030-01-01 12:00:00+00
cus_00006	4	4	\N	2030-02-10 12:00:06+00	\N	0	\N	2030-02-10 12:00:00+00
\.

COPY public.stripe_events (id, type, customer, received_at) FROM stdin;
evt_00005	customer.subscription.updated	cus_00001	2030-01-01 12:00:00+00
evt_00010	customer.subscription.updated	cus_00006	2030-01-01 12:00:00+00
evt_00011	customer.subscription.updated	cus_00006	2030-02-10 12:00:00+00
\.

COPY public.stripe_items (customer, subscription, price, status, ends_at, paused, paid_through) FROM stdin;
cus_00001	sub_00002	price_pro	active	\N	f	2030-01-31 12:00:00+00
cus_00006	sub_00007	price_pro	canceled	\N	f	2030-01-31 12:00:00+00
\.

COPY public.stripe_prices (id, product_ids, plan, membership, versions, channels, fallback, offer, created_at) FROM stdin;
price_pro	["prd_18f34ee919119d17600828e12401"]	\N	t	\N	\N	t	{"title": "Pro", "description": ""}	2030-01-01 12:00:00+00
\.

COPY public.stripe_reconciles (id, report) FROM stdin;
\.

COPY public.tag_history (repository_id, name, manifest, id) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	1.0.0	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	tag_18f34ee90d81ca63deb9a635306d
rep_18f34ee91466df2779ea8b60c3ed	1.0.0	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	tag_18f34ee917b523b61d1c9222b0ba
rep_18f34ee9653371e015c044c4ba59	1.0.0-amd64	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	tag_18f34ee96cdfcec65a416514d1bc
rep_18f34ee9653371e015c044c4ba59	1.0.0-arm64	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	tag_18f34ee977f8d4b54ac5db2b3192
rep_18f34ee9653371e015c044c4ba59	1.0.0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f34ee97b70aa3cd25606374d3d
rep_18f34ee9653371e015c044c4ba59	1	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f34ee97f27bb4afba2bde7aa71
rep_18f34ee9653371e015c044c4ba59	latest	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f34ee9808e463a3c92d6510483
rep_18f34ee988301e558f30c0e4c809	1.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	tag_18f34ee98d5d98c1112aa4843a86
rep_18f34ee9653371e015c044c4ba59	1.1.0	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f34ee999842f84522f0917ec5a
rep_18f34ee9653371e015c044c4ba59	1	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f34ee9a393007d59b29fcc6b42
rep_18f34ee9653371e015c044c4ba59	latest	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f34ee9abc206caea83ed1f931c
rep_18f34ee9653371e015c044c4ba59	2.0.0-rc1	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	tag_18f34ee9c1225a603266acaf245c
rep_18f34ee9653371e015c044c4ba59	2.0.0	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f34ee9c9fd27cec55b574f26c5
rep_18f34ee9653371e015c044c4ba59	2	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f34ee9d1c17732caec6054e055
rep_18f34ee9653371e015c044c4ba59	latest	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f34ee9d882b4530329edc9d309
rep_18f34ee988301e558f30c0e4c809	2.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	tag_18f34ee9dd4c39e6b75d17de3ff7
rep_18f34ee9653371e015c044c4ba59	2.1.0	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	tag_18f34ee9e440b18dbadb35078578
rep_18f34ee9653371e015c044c4ba59	2.2.0	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f34ee9eb4b2ddccb44d2fe848c
rep_18f34ee9653371e015c044c4ba59	2	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f34ee9f2e48866693f2ad766e3
rep_18f34ee9653371e015c044c4ba59	latest	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f34ee9f9b53c0ce9ad7fe86309
rep_18f34ee9653371e015c044c4ba59	2.3.0	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	tag_18f34eea0076a3d84db0ca99412d
\.

COPY public.tags (repository_id, name, manifest, updated_at) FROM stdin;
rep_18f34ee906c4e8a64794cc3584a4	1.0.0	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	2030-01-01 12:00:00+00
rep_18f34ee91466df2779ea8b60c3ed	1.0.0	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	1.0.0-amd64	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	1.0.0-arm64	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	1.0.0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	2030-01-01 12:00:00+00
rep_18f34ee988301e558f30c0e4c809	1.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	2030-01-01 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	1.1.0	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	2030-01-11 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	1	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	2030-01-11 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2.0.0-rc1	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2.0.0	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	2030-02-10 12:00:00+00
rep_18f34ee988301e558f30c0e4c809	2.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2.1.0	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2.2.0	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	latest	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f34ee9653371e015c044c4ba59	2.3.0	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	2030-02-10 12:00:00+00
\.

COPY public.tenant_rules (id, tenant_id, kind, key, setting, reason, created_at) FROM stdin;
rul_18f34ee9504c93ab744d656804cb	ten_18f34ee934d50111d31e330760a3	override	product:prd_18f34ee919119d17600828e12401	false	agreed	2030-01-01 12:00:00+00
rul_18f34ee95153c48276a53ad5feb3	ten_18f34ee93212515be23ee42c67d6	override	product:prd_18f34ee919119d17600828e12401	true	While they evaluate	2030-01-01 12:00:00+00
rul_18f34ee951ccb76518a9e5fe1967	ten_18f34ee93212515be23ee42c67d6	override	seats	50	While they evaluate	2030-01-01 12:00:00+00
rul_18f34ee9523c7e06830ba1e23a09	ten_18f34ee92ba545afe7b5baf7d5cd	module	reports	true		2030-01-01 12:00:00+00
rul_18f34ee952a12355339a365f4c4c	ten_18f34ee91e1d4704fd6678fd0331	override	sso	true	agreed	2030-01-01 12:00:00+00
rul_18f34ee9537f51168ec89a9baab2	ten_18f34ee91e1d4704fd6678fd0331	toggle	sso	false		2030-01-01 12:00:00+00
\.

COPY public.tenants (id, slug, name, suspended, stripe_customer_id, billing, billing_ends_at, notes, created_at) FROM stdin;
ten_18f34ee91e1d4704fd6678fd0331	owner	Owner	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee9233001d470d2b88b67b9	lapsed	Lapsed	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee92616397abf663a076d24	ranged	Ranged	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee9293962111ab03f863535	stable	Stable	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee92ba545afe7b5baf7d5cd	subscriber	Subscriber	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee93212515be23ee42c67d6	favoured	Favoured	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee934d50111d31e330760a3	barred	Barred	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee937d1b8b3c29994ccd013	revoked	Revoked	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee93ac30ef610dd65e4a310	expired	Expired	f	\N	\N	\N		2030-01-01 12:00:00+00
ten_18f34ee93036e41f8bd89016cda2	paying	Paying	f	cus_00001	mapped	\N		2030-01-01 12:00:00+00
ten_18f34ee92e85de95679684817c29	fallback	Fallback	f	cus_00006	no_subscription	\N		2030-01-01 12:00:00+00
ten_18f34ee93e3a7c7a2d7a8e425758	suspended	Suspended	t	\N	\N	\N	Owes us money	2030-01-01 12:00:00+00
ten_18f34eea0c7ce44a9e30e57ea7fa	newcomer	Newcomer	f	\N	\N	\N		2030-02-10 12:00:00+00
\.

COPY public.upload_chunks (upload_id, start, digest, sha256, size, key) FROM stdin;
\.

COPY public.uploads (id, product_id, repository, user_id, algorithm, size, expires_at) FROM stdin;
\.

COPY public.usage (day, user_id, tenant_id, product_id, version, pulls, downloads, bytes, last_at) FROM stdin;
2030-01-11	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	prd_18f34ee919119d17600828e12401	1.1.0	1	0	735	2030-01-11 12:00:00+00
2030-02-10	usr_18f34ee92186b600e3ed25dd1b3e	ten_18f34ee91e1d4704fd6678fd0331	prd_18f34ee919119d17600828e12401	2.2.0	1	0	738	2030-02-10 12:00:00+00
2030-02-10	usr_18f34ee924c50f78bf3161e82386	ten_18f34ee9233001d470d2b88b67b9	prd_18f34ee919119d17600828e12401	1.1.0	1	0	735	2030-02-10 12:00:00+00
\.

COPY public.users (id, email, tenant_id, role, disabled, disabled_by_staff, notes, created_at) FROM stdin;
usr_18f34ee8f75d39fe76907c026c58	admin@example.com	\N	admin	f	f		2030-01-01 12:00:00+00
usr_18f34ee91a630b678ea42d8509e4	billing@example.com	\N	billing	f	f		2030-01-01 12:00:00+00
usr_18f34ee91c4ab5e2f0e42815eedc	support@example.com	\N	support	f	f		2030-01-01 12:00:00+00
usr_18f34ee92186b600e3ed25dd1b3e	owner@example.com	ten_18f34ee91e1d4704fd6678fd0331	tenant_admin	f	f		2030-01-01 12:00:00+00
usr_18f34ee924c50f78bf3161e82386	lapsed@example.com	ten_18f34ee9233001d470d2b88b67b9	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee9275c9e55181b992e3e6e	ranged@example.com	ten_18f34ee92616397abf663a076d24	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee92a70771c4877483efe15	stable@example.com	ten_18f34ee9293962111ab03f863535	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee92d4450c574e796220b98	subscriber@example.com	ten_18f34ee92ba545afe7b5baf7d5cd	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee92f06c67c089768f02532	fallback@example.com	ten_18f34ee92e85de95679684817c29	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee930f0d3094a99467bf54f	paying@example.com	ten_18f34ee93036e41f8bd89016cda2	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee93398dbadb72ebd1a5823	favoured@example.com	ten_18f34ee93212515be23ee42c67d6	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee9364b0e13a46e53134f3c	barred@example.com	ten_18f34ee934d50111d31e330760a3	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee9393df8e2f69cf4430ff2	revoked@example.com	ten_18f34ee937d1b8b3c29994ccd013	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee93c5735410f67a08841ed	expired@example.com	ten_18f34ee93ac30ef610dd65e4a310	member	f	f		2030-01-01 12:00:00+00
usr_18f34ee93f7516b8d9055e5a64fe	suspended@example.com	ten_18f34ee93e3a7c7a2d7a8e425758	member	f	f		2030-01-01 12:00:00+00
usr_18f34eea0dcf5e68448260213709	newcomer@example.com	ten_18f34eea0c7ce44a9e30e57ea7fa	member	f	f		2030-02-10 12:00:00+00
\.

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY (id);

ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT pk_blobs PRIMARY KEY (digest);

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT pk_browser_sessions PRIMARY KEY (id);

ALTER TABLE ONLY public.capabilities
    ADD CONSTRAINT pk_capabilities PRIMARY KEY (id);

ALTER TABLE ONLY public.changes
    ADD CONSTRAINT pk_changes PRIMARY KEY (revision);

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT pk_credentials PRIMARY KEY (id);

ALTER TABLE ONLY public.denial_windows
    ADD CONSTRAINT pk_denial_windows PRIMARY KEY (caller);

ALTER TABLE ONLY public.files
    ADD CONSTRAINT pk_files PRIMARY KEY (release_id, name, superseded);

ALTER TABLE ONLY public.grant_sets
    ADD CONSTRAINT pk_grant_sets PRIMARY KEY (id);

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT pk_grants PRIMARY KEY (id);

ALTER TABLE ONLY public.held_back
    ADD CONSTRAINT pk_held_back PRIMARY KEY (tenant_id, product_id);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT pk_invitations PRIMARY KEY (id);

ALTER TABLE ONLY public.job_runs
    ADD CONSTRAINT pk_job_runs PRIMARY KEY (name);

ALTER TABLE ONLY public.logins
    ADD CONSTRAINT pk_logins PRIMARY KEY (user_id);

ALTER TABLE ONLY public.loose_objects
    ADD CONSTRAINT pk_loose_objects PRIMARY KEY (key);

ALTER TABLE ONLY public.manifest_parts
    ADD CONSTRAINT pk_manifest_parts PRIMARY KEY (repository_id, manifest, digest);

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT pk_manifests PRIMARY KEY (repository_id, digest);

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT pk_products PRIMARY KEY (id);

ALTER TABLE ONLY public.releases
    ADD CONSTRAINT pk_releases PRIMARY KEY (id);

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT pk_repositories PRIMARY KEY (id);

ALTER TABLE ONLY public.repository_blobs
    ADD CONSTRAINT pk_repository_blobs PRIMARY KEY (repository_id, digest);

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT pk_sign_in_links PRIMARY KEY (token_hash);

ALTER TABLE ONLY public.stripe_customers
    ADD CONSTRAINT pk_stripe_customers PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_events
    ADD CONSTRAINT pk_stripe_events PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_items
    ADD CONSTRAINT pk_stripe_items PRIMARY KEY (customer, subscription, price);

ALTER TABLE ONLY public.stripe_prices
    ADD CONSTRAINT pk_stripe_prices PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_reconciles
    ADD CONSTRAINT pk_stripe_reconciles PRIMARY KEY (id);

ALTER TABLE ONLY public.tag_history
    ADD CONSTRAINT pk_tag_history PRIMARY KEY (repository_id, name, manifest);

ALTER TABLE ONLY public.tags
    ADD CONSTRAINT pk_tags PRIMARY KEY (repository_id, name);

ALTER TABLE ONLY public.tenant_rules
    ADD CONSTRAINT pk_tenant_rules PRIMARY KEY (id);

ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT pk_tenants PRIMARY KEY (id);

ALTER TABLE ONLY public.upload_chunks
    ADD CONSTRAINT pk_upload_chunks PRIMARY KEY (upload_id, start);

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);

ALTER TABLE ONLY public.usage
    ADD CONSTRAINT pk_usage PRIMARY KEY (day, user_id, tenant_id, product_id, version);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT pk_users PRIMARY KEY (id);

ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT uq_blobs_key UNIQUE (key);

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT uq_browser_sessions_secret_hash UNIQUE (secret_hash);

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT uq_credentials_secret_hash UNIQUE (secret_hash);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT uq_invitations_token_hash UNIQUE (token_hash);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT uq_products_slug UNIQUE (slug);

ALTER TABLE ONLY public.releases
    ADD CONSTRAINT uq_releases_product_id_version UNIQUE (product_id, version);

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT uq_repositories_name UNIQUE (name);

ALTER TABLE ONLY public.tenant_rules
    ADD CONSTRAINT uq_tenant_rules_tenant_id_kind_key UNIQUE (tenant_id, kind, key);

ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT uq_tenants_slug UNIQUE (slug);

ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT uq_tenants_stripe_customer_id UNIQUE (stripe_customer_id);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_email UNIQUE (email);

CREATE INDEX ix_audit_action_id ON public.audit USING btree (action, id);

CREATE INDEX ix_audit_actor_id_id ON public.audit USING btree (actor_id, id);

CREATE INDEX ix_audit_at ON public.audit USING btree (at);

CREATE INDEX ix_audit_product_id ON public.audit USING btree (product, id);

CREATE INDEX ix_audit_request_id ON public.audit USING btree (request_id);

CREATE INDEX ix_audit_tenant_id ON public.audit USING btree (tenant, id);

CREATE INDEX ix_audit_user_id_id ON public.audit USING btree (user_id, id);

CREATE INDEX ix_browser_sessions_user_id ON public.browser_sessions USING btree (user_id);

CREATE INDEX ix_credentials_user_id_id ON public.credentials USING btree (user_id, id);

CREATE INDEX ix_denial_windows_ends_at ON public.denial_windows USING btree (ends_at);

CREATE INDEX ix_files_digest ON public.files USING btree (digest);

CREATE INDEX ix_grant_sets_plan_id ON public.grant_sets USING btree (plan_id);

CREATE INDEX ix_grants_expired_revoked_at_expires_at ON public.grants USING btree (expired, revoked_at, expires_at);

CREATE INDEX ix_grants_source_ref ON public.grants USING btree (source_ref);

CREATE INDEX ix_grants_target_id_id ON public.grants USING btree (target_id, id);

CREATE INDEX ix_grants_tenant_id_id ON public.grants USING btree (tenant_id, id);

CREATE INDEX ix_grants_updates_until ON public.grants USING btree (updates_until);

CREATE INDEX ix_grants_user_id_id ON public.grants USING btree (user_id, id);

CREATE INDEX ix_invitations_tenant_id ON public.invitations USING btree (tenant_id);

CREATE INDEX ix_loose_objects_keep_until ON public.loose_objects USING btree (keep_until);

CREATE INDEX ix_manifest_parts_repository_id_digest ON public.manifest_parts USING btree (repository_id, digest);

CREATE INDEX ix_manifests_repository_id_subject_digest ON public.manifests USING btree (repository_id, subject, digest);

CREATE INDEX ix_releases_product_id_id ON public.releases USING btree (product_id, id);

CREATE INDEX ix_repositories_product_id ON public.repositories USING btree (product_id);

CREATE INDEX ix_repository_blobs_digest ON public.repository_blobs USING btree (digest);

CREATE INDEX ix_sign_in_links_user_id ON public.sign_in_links USING btree (user_id);

CREATE INDEX ix_stripe_customers_due_at ON public.stripe_customers USING btree (due_at);

CREATE INDEX ix_stripe_events_received_at ON public.stripe_events USING btree (received_at);

CREATE INDEX ix_stripe_items_price ON public.stripe_items USING btree (price);

CREATE INDEX ix_tag_history_repository_id_manifest ON public.tag_history USING btree (repository_id, manifest);

CREATE INDEX ix_tags_repository_id_manifest ON public.tags USING btree (repository_id, manifest);

CREATE INDEX ix_usage_product_id_version ON public.usage USING btree (product_id, version);

CREATE INDEX ix_usage_user_id_product_id ON public.usage USING btree (user_id, product_id);

CREATE INDEX ix_users_role_id ON public.users USING btree (role, id);

CREATE INDEX ix_users_tenant_id_id ON public.users USING btree (tenant_id, id);

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT fk_browser_sessions_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT fk_credentials_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_digest FOREIGN KEY (digest) REFERENCES public.blobs(digest);

ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_release_id FOREIGN KEY (release_id) REFERENCES public.releases(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grant_sets
    ADD CONSTRAINT fk_grant_sets_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT fk_grants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT fk_grants_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT fk_invitations_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.logins
    ADD CONSTRAINT fk_logins_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.manifest_parts
    ADD CONSTRAINT fk_manifest_parts_repository_id FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.manifest_parts
    ADD CONSTRAINT fk_manifest_parts_repository_id_manifest FOREIGN KEY (repository_id, manifest) REFERENCES public.manifests(repository_id, digest) ON DELETE CASCADE;

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT fk_manifests_repository_id FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.releases
    ADD CONSTRAINT fk_releases_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT fk_repositories_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.repository_blobs
    ADD CONSTRAINT fk_repository_blobs_digest FOREIGN KEY (digest) REFERENCES public.blobs(digest);

ALTER TABLE ONLY public.repository_blobs
    ADD CONSTRAINT fk_repository_blobs_repository_id FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT fk_sign_in_links_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stripe_items
    ADD CONSTRAINT fk_stripe_items_customer FOREIGN KEY (customer) REFERENCES public.stripe_customers(id);

ALTER TABLE ONLY public.tag_history
    ADD CONSTRAINT fk_tag_history_repository_id FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.tag_history
    ADD CONSTRAINT fk_tag_history_repository_id_manifest FOREIGN KEY (repository_id, manifest) REFERENCES public.manifests(repository_id, digest) ON DELETE CASCADE;

ALTER TABLE ONLY public.tags
    ADD CONSTRAINT fk_tags_repository_id FOREIGN KEY (repository_id) REFERENCES public.repositories(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.tags
    ADD CONSTRAINT fk_tags_repository_id_manifest FOREIGN KEY (repository_id, manifest) REFERENCES public.manifests(repository_id, digest) ON DELETE CASCADE;

ALTER TABLE ONLY public.tenant_rules
    ADD CONSTRAINT fk_tenant_rules_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.upload_chunks
    ADD CONSTRAINT fk_upload_chunks_upload_id FOREIGN KEY (upload_id) REFERENCES public.uploads(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT fk_uploads_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.users
    ADD CONSTRAINT fk_users_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id);
