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

CREATE TABLE public.announced_endings (
    key text NOT NULL COLLATE pg_catalog."C",
    at timestamp with time zone NOT NULL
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

CREATE TABLE public.broadcasts (
    id text NOT NULL COLLATE pg_catalog."C",
    notice text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    details text,
    reached text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone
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

CREATE TABLE public.changed_holders (
    id text NOT NULL COLLATE pg_catalog."C",
    holder_id text NOT NULL COLLATE pg_catalog."C",
    at timestamp with time zone NOT NULL
);

CREATE TABLE public.changes (
    revision bigint NOT NULL,
    topics text NOT NULL,
    stamp text
);

CREATE TABLE public.claim_subjects (
    id text NOT NULL COLLATE pg_catalog."C",
    is_released boolean NOT NULL,
    earliest timestamp with time zone,
    channels integer,
    lowest text COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.claims (
    subject text NOT NULL COLLATE pg_catalog."C",
    source text NOT NULL COLLATE pg_catalog."C",
    channel text NOT NULL COLLATE pg_catalog."C",
    is_release boolean NOT NULL,
    version text NOT NULL COLLATE pg_catalog."C",
    state text NOT NULL COLLATE pg_catalog."C",
    numbers text COLLATE pg_catalog."C",
    published_at timestamp with time zone NOT NULL,
    replaced_at timestamp with time zone,
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.content_links (
    parent text NOT NULL COLLATE pg_catalog."C",
    child text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.contents (
    id text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    "position" text NOT NULL COLLATE pg_catalog."C",
    entered_at timestamp with time zone NOT NULL,
    blobs text NOT NULL,
    repositories text NOT NULL,
    judges text NOT NULL,
    needs_members boolean NOT NULL,
    product_id text NOT NULL COLLATE pg_catalog."C"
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

CREATE TABLE public.deleted_credentials (
    id text NOT NULL COLLATE pg_catalog."C",
    secret_hash text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    user_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text COLLATE pg_catalog."C",
    tenant text COLLATE pg_catalog."C",
    deleted_at timestamp with time zone NOT NULL
);

CREATE TABLE public.denial_windows (
    caller text NOT NULL COLLATE pg_catalog."C",
    ends_at timestamp with time zone NOT NULL,
    count bigint NOT NULL,
    overflow_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.ending_progress (
    id integer NOT NULL,
    done_until timestamp with time zone NOT NULL
);

CREATE TABLE public.files (
    release_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    superseded text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    pushed boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.follow_ups (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE public.follows (
    product_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    channels text NOT NULL
);

CREATE TABLE public.grant_sets (
    id text NOT NULL COLLATE pg_catalog."C",
    plan_id text NOT NULL COLLATE pg_catalog."C",
    settings text NOT NULL,
    note text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    created_by text COLLATE pg_catalog."C"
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
    seats integer,
    order_id text COLLATE pg_catalog."C",
    backfill_id text COLLATE pg_catalog."C",
    CONSTRAINT ck_grants_one_holder CHECK (((user_id IS NULL) <> (tenant_id IS NULL)))
);

CREATE TABLE public.held_back (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    last_at timestamp with time zone NOT NULL
);

CREATE TABLE public.holding_parts (
    holding text NOT NULL COLLATE pg_catalog."C",
    part text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.holdings (
    id text NOT NULL COLLATE pg_catalog."C",
    repository text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    place text NOT NULL COLLATE pg_catalog."C",
    "position" text NOT NULL COLLATE pg_catalog."C",
    version text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    base text NOT NULL COLLATE pg_catalog."C",
    numbering text NOT NULL COLLATE pg_catalog."C",
    placed_at timestamp with time zone NOT NULL,
    modified_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone,
    replaced_at timestamp with time zone,
    published_at timestamp with time zone,
    is_current boolean NOT NULL,
    in_release boolean NOT NULL,
    deleted boolean NOT NULL,
    gone boolean NOT NULL,
    superseded boolean NOT NULL,
    unpublished boolean NOT NULL,
    yanked boolean NOT NULL,
    fit_place text COLLATE pg_catalog."C",
    fit_from text COLLATE pg_catalog."C",
    fit_to text COLLATE pg_catalog."C",
    state text COLLATE pg_catalog."C",
    channel text COLLATE pg_catalog."C",
    withdrawn_with text COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.imported_people (
    email_hash text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.invitations (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    token_hash text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone NOT NULL,
    created_by text COLLATE pg_catalog."C",
    linked_by text COLLATE pg_catalog."C",
    folded_email text COLLATE pg_catalog."C"
);

CREATE TABLE public.job_runs (
    name text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE public.license_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    public_key text NOT NULL,
    private_key text NOT NULL,
    signs boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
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

CREATE TABLE public.new_versions (
    product_id text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    waiting_since timestamp with time zone
);

CREATE TABLE public.notice_opt_outs (
    user_id text NOT NULL COLLATE pg_catalog."C",
    notice text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.notice_switches (
    notice text NOT NULL COLLATE pg_catalog."C",
    on_since timestamp with time zone
);

CREATE TABLE public.orders (
    id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    product_ids text NOT NULL,
    plan text COLLATE pg_catalog."C",
    expires_at timestamp with time zone,
    updates_until timestamp with time zone,
    versions text,
    channels text,
    seats integer,
    trial boolean NOT NULL,
    reference text COLLATE pg_catalog."C",
    sold_as text NOT NULL,
    ended_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    stripe_id text COLLATE pg_catalog."C",
    trial_until timestamp with time zone,
    folded_reference text COLLATE pg_catalog."C"
);

CREATE TABLE public.pairing (
    id text NOT NULL,
    turn bigint NOT NULL,
    origin text,
    run text,
    addresses text
);

CREATE TABLE public.paths (
    place text NOT NULL COLLATE pg_catalog."C",
    rank text NOT NULL COLLATE pg_catalog."C",
    judge text NOT NULL COLLATE pg_catalog."C",
    earliest timestamp with time zone,
    channels integer,
    lowest text COLLATE pg_catalog."C",
    owner text NOT NULL COLLATE pg_catalog."C",
    bundle text COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.plans (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    grant_set text COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.plugin_schemas (
    plugin text NOT NULL COLLATE pg_catalog."C",
    steps integer NOT NULL
);

CREATE TABLE public.portal_views (
    session_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL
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
    created_at timestamp with time zone NOT NULL,
    has_drafts boolean DEFAULT false NOT NULL,
    unrecorded boolean DEFAULT false NOT NULL,
    naming text DEFAULT '{}'::text NOT NULL,
    unread text COLLATE pg_catalog."C",
    license text,
    install_guide text DEFAULT ''::text NOT NULL,
    folded_name text COLLATE pg_catalog."C"
);

CREATE TABLE public.queued_mail (
    about text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone,
    attempts integer NOT NULL,
    tried_at timestamp with time zone,
    details text,
    expires_at timestamp with time zone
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
    created_at timestamp with time zone NOT NULL,
    key text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    chosen_channel text COLLATE pg_catalog."C",
    promoted_from text COLLATE pg_catalog."C",
    draft boolean DEFAULT false NOT NULL,
    uploading boolean DEFAULT false NOT NULL,
    is_tag_yank boolean DEFAULT false NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    yanked_by_publisher boolean DEFAULT false NOT NULL,
    date_source text COLLATE pg_catalog."C"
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
    value bigint NOT NULL,
    stamp text
);

CREATE TABLE public.sign_in_links (
    token_hash text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    purpose text NOT NULL COLLATE pg_catalog."C",
    about text COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    created_by text COLLATE pg_catalog."C"
);

CREATE TABLE public.staged_backfills (
    id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    keep_until timestamp with time zone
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
    synced_at timestamp with time zone,
    refused boolean DEFAULT false NOT NULL,
    is_missing boolean DEFAULT false NOT NULL,
    is_deleted boolean DEFAULT false NOT NULL,
    welcomed boolean DEFAULT false NOT NULL
);

CREATE TABLE public.stripe_events (
    id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    customer text NOT NULL COLLATE pg_catalog."C",
    received_at timestamp with time zone NOT NULL
);

CREATE TABLE public.stripe_fallbacks (
    grant_id text NOT NULL COLLATE pg_catalog."C",
    earned_until timestamp with time zone NOT NULL,
    is_withdrawn boolean NOT NULL,
    is_spared boolean NOT NULL
);

CREATE TABLE public.stripe_items (
    customer text NOT NULL COLLATE pg_catalog."C",
    subscription text NOT NULL COLLATE pg_catalog."C",
    price text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    ends_at timestamp with time zone,
    paused boolean NOT NULL,
    paid_through timestamp with time zone,
    billed_through timestamp with time zone,
    quantity bigint,
    renews_at timestamp with time zone,
    sends_invoices boolean DEFAULT false NOT NULL,
    ended_by_dispute boolean DEFAULT false NOT NULL,
    failure text COLLATE pg_catalog."C"
);

CREATE TABLE public.stripe_links (
    customer text NOT NULL COLLATE pg_catalog."C",
    tenant_id text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.stripe_payments (
    id text NOT NULL COLLATE pg_catalog."C",
    customer text NOT NULL COLLATE pg_catalog."C",
    status text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone NOT NULL,
    paid_at timestamp with time zone,
    amount bigint NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    lines text NOT NULL,
    collected bigint NOT NULL,
    credited bigint NOT NULL,
    was_tried boolean NOT NULL,
    subscription text COLLATE pg_catalog."C",
    invoice text COLLATE pg_catalog."C",
    intent text COLLATE pg_catalog."C",
    email text,
    is_walk_in boolean NOT NULL,
    setback text COLLATE pg_catalog."C"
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
    created_at timestamp with time zone NOT NULL,
    seats boolean DEFAULT false NOT NULL,
    updates_months integer,
    access_months integer,
    kind text COLLATE pg_catalog."C",
    label text,
    upgraded_at timestamp with time zone
);

CREATE TABLE public.stripe_purchases (
    payment text NOT NULL COLLATE pg_catalog."C",
    price text NOT NULL COLLATE pg_catalog."C",
    customer text NOT NULL COLLATE pg_catalog."C",
    quantity bigint NOT NULL,
    paid_at timestamp with time zone NOT NULL,
    stands boolean NOT NULL,
    approval text NOT NULL COLLATE pg_catalog."C",
    updates_months integer,
    access_months integer,
    last_mapping text
);

CREATE TABLE public.stripe_reconciles (
    id text NOT NULL COLLATE pg_catalog."C",
    report text NOT NULL,
    scanned text
);

CREATE TABLE public.stripe_refusals (
    attempt text NOT NULL COLLATE pg_catalog."C",
    cause text NOT NULL,
    at timestamp with time zone NOT NULL
);

CREATE TABLE public.stripe_reversals (
    id text NOT NULL COLLATE pg_catalog."C",
    customer text NOT NULL COLLATE pg_catalog."C",
    paid text NOT NULL,
    refunded bigint NOT NULL,
    is_whole boolean NOT NULL,
    dispute text COLLATE pg_catalog."C"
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
    created_at timestamp with time zone NOT NULL,
    created_by text COLLATE pg_catalog."C"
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
    created_at timestamp with time zone NOT NULL,
    folded_name text COLLATE pg_catalog."C"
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
    expires_at timestamp with time zone NOT NULL,
    stated_size bigint,
    finishing_until timestamp with time zone,
    digest text COLLATE pg_catalog."C"
);

CREATE TABLE public.upstream_fetches (
    upstream_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL COLLATE pg_catalog."C",
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    key text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.upstream_items (
    upstream_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    history text COLLATE pg_catalog."C",
    copied text COLLATE pg_catalog."C",
    detail text,
    undated_as text COLLATE pg_catalog."C"
);

CREATE TABLE public.upstreams (
    id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    kind text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL,
    repository text COLLATE pg_catalog."C",
    username text,
    secret text,
    token_service text,
    tags text NOT NULL,
    every_minutes integer,
    created_at timestamp with time zone NOT NULL,
    next_sync_at timestamp with time zone,
    is_requested boolean NOT NULL,
    paused_until timestamp with time zone,
    lease text COLLATE pg_catalog."C",
    leased_until timestamp with time zone,
    progress text NOT NULL,
    history_until timestamp with time zone,
    synced_at timestamp with time zone,
    last_error text,
    problems text NOT NULL,
    etags text NOT NULL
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
    created_at timestamp with time zone NOT NULL,
    service_name text,
    folded_email text COLLATE pg_catalog."C",
    folded_service_name text COLLATE pg_catalog."C"
);

CREATE TABLE public.wanted_releases (
    tenant_id text NOT NULL COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C",
    announced_at timestamp with time zone NOT NULL
);

CREATE TABLE public.webhook_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    webhook_id text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    body text NOT NULL,
    state text NOT NULL COLLATE pg_catalog."C",
    due_at timestamp with time zone,
    attempts integer NOT NULL,
    tried_at timestamp with time zone,
    status integer,
    error text,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.webhooks (
    id text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL,
    description text NOT NULL,
    events text,
    secret text NOT NULL,
    old_secret text,
    old_secret_until timestamp with time zone,
    enabled boolean NOT NULL,
    disabled_because text,
    paused_until timestamp with time zone,
    failing_since timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE public.yanked_parts (
    holding text NOT NULL COLLATE pg_catalog."C",
    part text NOT NULL COLLATE pg_catalog."C",
    yank text NOT NULL COLLATE pg_catalog."C",
    numbering text COLLATE pg_catalog."C",
    product_id text NOT NULL COLLATE pg_catalog."C"
);

COPY public.alembic_version (version_num) FROM stdin;
0018
\.

COPY public.announced_endings (key, at) FROM stdin;
\.

COPY public.audit (id, at, action, actor_id, credential_id, user_id, tenant_id, tenant, product, surface, reason, address, user_agent, request_id, count, detail, before, after) FROM stdin;
aud_18f4921138cec4136a40d1d9947f	2030-01-01 12:00:00+00	user.created	\N	\N	usr_18f49211388ccf2c6a87246ec67b	\N	\N	\N	cli	\N	\N	\N	\N	1	{"entity": "users"}	\N	{"id": "usr_18f49211388ccf2c6a87246ec67b", "email": "admin@example.com", "tenant": null, "role": "admin", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492113936d7fb520578cf4ed0	2030-01-01 12:00:00+00	user.link_made	\N	\N	usr_18f49211388ccf2c6a87246ec67b	\N	\N	\N	cli	\N	\N	\N	\N	1	\N	\N	{"purpose": "password"}
aud_18f492113994a703c42564cdffb4	2030-01-01 12:00:00+00	credential.created	\N	\N	usr_18f49211388ccf2c6a87246ec67b	\N	\N	\N	cli	\N	\N	\N	\N	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921139504e4c1b29b1b28770", "user": "usr_18f49211388ccf2c6a87246ec67b", "name": "bootstrap", "products": null, "actions": ["pull", "push", "delete", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492113b37d56aba1a11ad32d4	2030-01-01 12:00:00+00	product.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3a58b754d7824a3f3b2828a6	1	{"entity": "products"}	\N	{"id": "prd_18f492113afa41e941663fa115d2", "slug": "free", "name": "Free", "description": "", "install_guide": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492113ce08dd3ebb242145d10	2030-01-01 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5a96e66bdf8fdc7cee41f69a	1	{"entity": "releases"}	\N	{"id": "rel_18f492113c92a9597210a45b0d63", "product": "free", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f492113e3cce3b2c2dff79b9a6	2030-01-01 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	free	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5a96e66bdf8fdc7cee41f69a	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31"}
aud_18f4921143a99f4d19315ec6b6ff	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	free	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3299ed243bf5b16e3426c1f8	1	\N	{"tags": {"1.0.0": null}}	{"repository": "free", "digest": "sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3", "tags": ["1.0.0"]}
aud_18f4921145155d31fe8476b590ca	2030-01-01 12:00:00+00	product.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2c7ff89c8d9979ab9ec7067a	1	{"entity": "products"}	\N	{"id": "prd_18f4921145046af00638a29d96ef", "slug": "studio", "name": "Studio", "description": "", "install_guide": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921145ebe7f14c70311e53b1	2030-01-01 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c15a34d13e9a8eb463c97f6a	1	{"entity": "releases"}	\N	{"id": "rel_18f4921145d2487fe05fc85f3b78", "product": "studio", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211466e0a857b2f02ae2145	2030-01-01 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c15a34d13e9a8eb463c97f6a	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03"}
aud_18f492114963805770faee77c38e	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5b8f751877c2ee0de227096d	1	\N	{"tags": {"1.0.0": null}}	{"repository": "studio", "digest": "sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576", "tags": ["1.0.0"]}
aud_18f492114aa95c0bc41905251e1e	2030-01-01 12:00:00+00	product.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2b98396370b565d3de5ccc7a	1	{"entity": "products"}	\N	{"id": "prd_18f492114a92adec7a0d3b622651", "slug": "pro", "name": "Pro", "description": "", "install_guide": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114b3355fb7824bfad6bfa	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492114b1d553b04be8b557fdf	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8b52b01225784b213b81a26c	1	{"entity": "users"}	\N	{"id": "usr_18f492114b1d553b04be8b557fdf", "email": "billing@example.com", "tenant": null, "role": "billing", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114bb70819aa6d5587edff	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492114b1d553b04be8b557fdf	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4a39a82ff04558dcefcfb776	1	{"entity": "credentials"}	\N	{"id": "crd_18f492114b9e6397ceb8bf13e820", "user": "usr_18f492114b1d553b04be8b557fdf", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114c29f29f197cdeaa0248	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492114c14a115478a989beefe	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b2915ab49237f065f002c6d0	1	{"entity": "users"}	\N	{"id": "usr_18f492114c14a115478a989beefe", "email": "support@example.com", "tenant": null, "role": "support", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114c97b459a7b3b546822e	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492114c14a115478a989beefe	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	18835770c68f0112b9b7ccaa	1	{"entity": "credentials"}	\N	{"id": "crd_18f492114c7eca69684deb374561", "user": "usr_18f492114c14a115478a989beefe", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114d2e763d0f0b912408c3	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3e5a70f2adf4f55e2a1e9876	1	{"entity": "tenants"}	\N	{"id": "ten_18f492114cfd41e283764a25b753", "slug": "owner", "name": "Owner", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492114e9764eee620931952a2	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b09bfa09e62fd828b73cd95e	1	{"entity": "grants"}	\N	{"id": "grt_18f492114e060a7df37c174930ac", "user": null, "tenant": "owner", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211504eecb55d3e7057f4be	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b7949463d6c98e57170c9613	1	{"entity": "users"}	\N	{"id": "usr_18f492115038d2020141d8e3c10c", "email": "owner@example.com", "tenant": "owner", "role": "tenant_admin", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921150b426bab8de8d6eea5d	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6fe2714fe0f2b925cca64938	1	{"entity": "credentials"}	\N	{"id": "crd_18f49211509b4e17a5bd90dfa36d", "user": "usr_18f492115038d2020141d8e3c10c", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921151165ab8ec664e1ff512	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921151001b65cca554fa788d	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	eb25b4ccdfcb408e003ddaa8	1	{"entity": "tenants"}	\N	{"id": "ten_18f4921151001b65cca554fa788d", "slug": "lapsed", "name": "Lapsed", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f49211519b61d411c8dcc475c8	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921151001b65cca554fa788d	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b01023b72a372ab671fe72e2	1	{"entity": "grants"}	\N	{"id": "grt_18f4921151800889b47d985e973f", "user": null, "tenant": "lapsed", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211528ccc8dd5b7ccf5c816	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0c3f9cc80ffebeeae4ac9035	1	{"entity": "users"}	\N	{"id": "usr_18f49211527879c0ba40958da981", "email": "lapsed@example.com", "tenant": "lapsed", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921152ecd62f626a0da29a8c	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	lapsed	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6d216f1243126f2be18f1ae9	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921152d5ca5f2d4410f32fe7", "user": "usr_18f49211527879c0ba40958da981", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115344c20411e986192d54	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921153342eb556c55be6abfa	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	4856668558215ccd08547b2c	1	{"entity": "tenants"}	\N	{"id": "ten_18f4921153342eb556c55be6abfa", "slug": "ranged", "name": "Ranged", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921153bd1df96ca8d76ecc32	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921153342eb556c55be6abfa	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8ea8aaef4aa36c638c4748e9	1	{"entity": "grants"}	\N	{"id": "grt_18f4921153a1053095a8a627a5b3", "user": null, "tenant": "ranged", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211549c5dbfb873a64d1e59	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921154884f6fcb43ae3493f7	ten_18f4921153342eb556c55be6abfa	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	349add9d12e0110d724cf461	1	{"entity": "users"}	\N	{"id": "usr_18f4921154884f6fcb43ae3493f7", "email": "ranged@example.com", "tenant": "ranged", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921154fa04fac20428076b27	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921154884f6fcb43ae3493f7	ten_18f4921153342eb556c55be6abfa	ranged	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	06a76b7c9ef6225a9c942305	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921154e6163500e44ba5d1df", "user": "usr_18f4921154884f6fcb43ae3493f7", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115550229d09ceedf4cef6	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211553ea3dd0ed9a66d9604	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	21219109da773bac4316fa3b	1	{"entity": "tenants"}	\N	{"id": "ten_18f49211553ea3dd0ed9a66d9604", "slug": "stable", "name": "Stable", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921155d3c09ddfac6ec1a2c0	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211553ea3dd0ed9a66d9604	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3a45e3ad9743c4b678645a48	1	{"entity": "grants"}	\N	{"id": "grt_18f4921155b5be70160ce5fcd15b", "user": null, "tenant": "stable", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f4921156b424304c94c4d702b5	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921156a10c78aa59d12cdea1	ten_18f49211553ea3dd0ed9a66d9604	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c2da497270b526ba637c7832	1	{"entity": "users"}	\N	{"id": "usr_18f4921156a10c78aa59d12cdea1", "email": "stable@example.com", "tenant": "stable", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115716a2da76759d7780d9	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921156a10c78aa59d12cdea1	ten_18f49211553ea3dd0ed9a66d9604	stable	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0b91478bd918c780c7237d2b	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921157049c1b4111b0a8b0a8", "user": "usr_18f4921156a10c78aa59d12cdea1", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115773c3cf2473d4806e95	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3645739e2da144131e2cadf1	1	{"entity": "tenants"}	\N	{"id": "ten_18f492115762f81b4bed4a27f1dc", "slug": "subscriber", "name": "Subscriber", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921157ee8c9de91961c8f77e	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	80f64a740d30be87fbdd3ff5	1	{"entity": "grants"}	\N	{"id": "grt_18f4921157d21a0d7aabf921e293", "user": null, "tenant": "subscriber", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f4921158ccb0bc354f0a890dd5	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921158bb6b3d3b1dd556ba3a	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	18d9096e3d920d26b948a150	1	{"entity": "users"}	\N	{"id": "usr_18f4921158bb6b3d3b1dd556ba3a", "email": "subscriber@example.com", "tenant": "subscriber", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f49211592cd79a869c08f82db9	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921158bb6b3d3b1dd556ba3a	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	954c31bddcd2b34aa90a3c11	1	{"entity": "credentials"}	\N	{"id": "crd_18f49211591b356513de6420f9cf", "user": "usr_18f4921158bb6b3d3b1dd556ba3a", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f49211598548d8db55abf39f6e	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a4be4480d43fe07526c82023	1	{"entity": "tenants"}	\N	{"id": "ten_18f4921159735bc5606bf7f68117", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115a3ffff80d5fbb04b953	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115a2d01a63b2cb18edd78	ten_18f4921159735bc5606bf7f68117	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d7f24e1a5285033c64ae1c8d	1	{"entity": "users"}	\N	{"id": "usr_18f492115a2d01a63b2cb18edd78", "email": "fallback@example.com", "tenant": "fallback", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115a9590ad563c1038e646	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115a2d01a63b2cb18edd78	ten_18f4921159735bc5606bf7f68117	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b8013f9272e5efc06196cb1a	1	{"entity": "credentials"}	\N	{"id": "crd_18f492115a85a4703cecd6be1488", "user": "usr_18f492115a2d01a63b2cb18edd78", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115ae76ca64f207bddf5fe	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	66c3f4532005b7537f9dd905	1	{"entity": "tenants"}	\N	{"id": "ten_18f492115ad83b213a5dc8fa01a1", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115b8e5e5efeff83c9a4ce	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115b7e3582cfe80080d6b6	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5ccba2fdbfaee01e698b5f12	1	{"entity": "users"}	\N	{"id": "usr_18f492115b7e3582cfe80080d6b6", "email": "paying@example.com", "tenant": "paying", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115be4da529a09bae4ee8b	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115b7e3582cfe80080d6b6	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	3ba713ebc9c11af8bc50de6c	1	{"entity": "credentials"}	\N	{"id": "crd_18f492115bd5007035cc92d4f851", "user": "usr_18f492115b7e3582cfe80080d6b6", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115c2c34fe27d275cb3704	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1c3a69dc120670abfb0162a4	1	{"entity": "tenants"}	\N	{"id": "ten_18f492115c1f1342e320884b7581", "slug": "favoured", "name": "Favoured", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115cabd85d9a5c9537097a	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0e5b9d18c6f9930290567a79	1	{"entity": "grants"}	\N	{"id": "grt_18f492115c8a1b09b95b02cca896", "user": null, "tenant": "favoured", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492119df4196cb99e14803bfa	2030-01-01 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6e215cc44c7ebcaf34a9a1a4	1	\N	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a"}
aud_18f492115d727026192159f8a8be	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115d627f422c69170fc7e7	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	803d7eabe591c674f774d183	1	{"entity": "users"}	\N	{"id": "usr_18f492115d627f422c69170fc7e7", "email": "favoured@example.com", "tenant": "favoured", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115dcb94d5c2d01b200fa4	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115d627f422c69170fc7e7	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	16586de0cb8adc9c865c0373	1	{"entity": "credentials"}	\N	{"id": "crd_18f492115dbc1ae9858876153d36", "user": "usr_18f492115d627f422c69170fc7e7", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115e153a3b6ac4b70a9c1f	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7d14956f7f13300914fb299d	1	{"entity": "tenants"}	\N	{"id": "ten_18f492115e08996aba7674e1fcb5", "slug": "barred", "name": "Barred", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115e99fd2073b606d1bccd	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2a624606e04325977a3595e8	1	{"entity": "grants"}	\N	{"id": "grt_18f492115e7b557b201676a1a6d9", "user": null, "tenant": "barred", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492115f7ec35023afdcb9bbb1	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115f6c8b0f5ac1620f23e1	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c6fe96588744817be683bebd	1	{"entity": "users"}	\N	{"id": "usr_18f492115f6c8b0f5ac1620f23e1", "email": "barred@example.com", "tenant": "barred", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492115fe3e16e8e4e5475f454	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115f6c8b0f5ac1620f23e1	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	259d1d097555876fac49fd95	1	{"entity": "credentials"}	\N	{"id": "crd_18f492115fcff032571af49ee29e", "user": "usr_18f492115f6c8b0f5ac1620f23e1", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492116044d2e7c2934c7144a3	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492116033b8bcbe9d3189eb99	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	031f1a964f17b62f8c4aad2b	1	{"entity": "tenants"}	\N	{"id": "ten_18f492116033b8bcbe9d3189eb99", "slug": "revoked", "name": "Revoked", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921160be854de3f1d40ce2e1	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492116033b8bcbe9d3189eb99	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	de2941b6143d9929219e7fa7	1	{"entity": "grants"}	\N	{"id": "grt_18f4921160a845e41f3206be92ec", "user": null, "tenant": "revoked", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f4921161a2ee6ceb8d3d32cbc3	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211618fbfe2b77150f2e291	ten_18f492116033b8bcbe9d3189eb99	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ca6348aaff6da9a37576201c	1	{"entity": "users"}	\N	{"id": "usr_18f49211618fbfe2b77150f2e291", "email": "revoked@example.com", "tenant": "revoked", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492116206ce711bf6798207f6	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211618fbfe2b77150f2e291	ten_18f492116033b8bcbe9d3189eb99	revoked	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1b3fcf8579ba3bd4ced08485	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921161f42bb30bf20d49836c", "user": "usr_18f49211618fbfe2b77150f2e291", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492116260dd466bf00ebe169b	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211625283144e91c3fb3da1	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	248f24767ac695c7eede22bc	1	{"entity": "tenants"}	\N	{"id": "ten_18f49211625283144e91c3fb3da1", "slug": "expired", "name": "Expired", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921162c801e7787fde4443ae	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211625283144e91c3fb3da1	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	18db2a45fd5a9e6bd83bb4b6	1	{"entity": "grants"}	\N	{"id": "grt_18f4921162b69f410518fbf5b8b7", "user": null, "tenant": "expired", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211637af384a8a851680f3f	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211636c133466bd8b4b2ba4	ten_18f49211625283144e91c3fb3da1	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1e269e5961263da348e98b33	1	{"entity": "users"}	\N	{"id": "usr_18f49211636c133466bd8b4b2ba4", "email": "expired@example.com", "tenant": "expired", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921163e424901d903e238c8b	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211636c133466bd8b4b2ba4	ten_18f49211625283144e91c3fb3da1	expired	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	bfd07fad9368e1118347ce27	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921163ce10a3956edeeea180", "user": "usr_18f49211636c133466bd8b4b2ba4", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492123601b5f96ac143f30639	2030-02-10 12:00:00+00	manifest.pushed	\N	\N	\N	\N	\N	suite	mirror	\N	\N	\N	\N	1	\N	{"tags": {"1.0.0": null}}	{"repository": "suite/mirrored", "digest": "sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e", "tags": ["1.0.0"]}
aud_18f49211643ea98213dc0eac26b1	2030-01-01 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211642e3cb66cd6b1902f54	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	21dc5c00927ded0cb8642a22	1	{"entity": "tenants"}	\N	{"id": "ten_18f49211642e3cb66cd6b1902f54", "slug": "suspended", "name": "Suspended", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921164af5c2c42e079799949	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211642e3cb66cd6b1902f54	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	cd89b00cc5632cebd2a70323	1	{"entity": "grants"}	\N	{"id": "grt_18f49211649af808dbd2ff79b369", "user": null, "tenant": "suspended", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211659ea90599cfde2281fe	2030-01-01 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492116577f113de112fa54679	ten_18f49211642e3cb66cd6b1902f54	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e2c92efc9746985f519d0170	1	{"entity": "users"}	\N	{"id": "usr_18f492116577f113de112fa54679", "email": "suspended@example.com", "tenant": "suspended", "role": "member", "disabled": false, "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921165fdb2966540c1f619d8	2030-01-01 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492116577f113de112fa54679	ten_18f49211642e3cb66cd6b1902f54	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1ea2b39dfa21a406a1f3ca40	1	{"entity": "credentials"}	\N	{"id": "crd_18f4921165eae4671296a083cad6", "user": "usr_18f492116577f113de112fa54679", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921166bab392e7e97e0f60b6	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6ab35af88ee5e11200d4b023	1	{"entity": "grants"}	\N	{"id": "grt_18f49211669516303ccb6ba3909b", "user": "usr_18f492115038d2020141d8e3c10c", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": "2031-01-01T12:00:00Z", "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492116783220b842ec2c9ebf8	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	lapsed	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c2bfefdc53d339e3319adcc4	1	{"entity": "grants"}	\N	{"id": "grt_18f49211676dc8b81839ddb20b18", "user": "usr_18f49211527879c0ba40958da981", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": "2030-01-21T12:00:00Z", "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211684b81b98a0f8b9cddd1	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921154884f6fcb43ae3493f7	ten_18f4921153342eb556c55be6abfa	ranged	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2e314c65dd3ecbe95c8c35b9	1	{"entity": "grants"}	\N	{"id": "grt_18f492116832f55c2b856da2b760", "user": "usr_18f4921154884f6fcb43ae3493f7", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": ">=2,<3", "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211697f42c260d16352559d	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f4921156a10c78aa59d12cdea1	ten_18f49211553ea3dd0ed9a66d9604	stable	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e0c65b4614997fa64626f94d	1	{"entity": "grants"}	\N	{"id": "grt_18f492116964a08bf9c9b2be7886", "user": "usr_18f4921156a10c78aa59d12cdea1", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": ["stable"], "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492116a2724752016e7ee6c15	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211636c133466bd8b4b2ba4	ten_18f49211625283144e91c3fb3da1	expired	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	85a76d9010bda2d241d948f4	1	{"entity": "grants"}	\N	{"id": "grt_18f492116a11a3541ad5ff16dee6", "user": "usr_18f49211636c133466bd8b4b2ba4", "tenant": null, "kind": "product", "target": "pro", "source": "trial", "source_ref": null, "order": null, "expires_at": "2030-01-15T12:00:00Z", "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492116af69f86a7b8fada9ff8	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492116577f113de112fa54679	ten_18f49211642e3cb66cd6b1902f54	suspended	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d33c0acc1feecb5685b1144e	1	{"entity": "grants"}	\N	{"id": "grt_18f492116adbfee01a2e61b2ff66", "user": "usr_18f492116577f113de112fa54679", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f492116baf9427c9042bad1b2a	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211618fbfe2b77150f2e291	ten_18f492116033b8bcbe9d3189eb99	revoked	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	10c3ca265a943a763e38c5d8	1	{"entity": "grants"}	\N	{"id": "grt_18f492116b9863b5ac0f836861a4", "user": "usr_18f49211618fbfe2b77150f2e291", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211790693139838fd145535	2030-01-01 12:00:00+00	price_mapping.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	af117024eec053a2d597c3c7	1	{"entity": "prices"}	\N	{"id": "price_pro", "products": ["pro"], "plan": null, "membership": true, "versions": null, "channels": null, "fallback": true, "seats": false, "updates_months": null, "access_months": null, "offer": {"title": "Pro", "description": ""}, "kind": "licensed", "label": "Pro, 9.00 USD a year", "created_at": "2030-01-01T12:00:00Z", "tenants": null}
aud_18f4921259b38548e1dc5c7ddec7	2030-02-10 12:00:00+00	user.signed_in	\N	\N	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	\N	sign-in	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	762d49616ac61bcdcf033c04	1	\N	\N	\N
aud_18f492116c54aca31d567893c8fd	2030-01-01 12:00:00+00	grant.revoked	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211618fbfe2b77150f2e291	ten_18f492116033b8bcbe9d3189eb99	revoked	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9fe357ac4b3cd72babe6d826	1	{"entity": "grants"}	{"id": "grt_18f492116b9863b5ac0f836861a4", "user": "usr_18f49211618fbfe2b77150f2e291", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}	{"id": "grt_18f492116b9863b5ac0f836861a4", "user": "usr_18f49211618fbfe2b77150f2e291", "tenant": null, "kind": "product", "target": "pro", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": "2030-01-01T12:00:00Z", "created_at": "2030-01-01T12:00:00Z", "is_active": false}
aud_18f492116cf581a0005463c9b108	2030-01-01 12:00:00+00	capability.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1e6b3acf2e932c3e7238d557	1	{"entity": "capabilities"}	\N	{"id": "seats", "owner": "vendor", "description": "About seats", "default": 1, "module": null}
aud_18f492116d6a3bacf90fa6ce5634	2030-01-01 12:00:00+00	capability.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	17688847e284debba210a735	1	{"entity": "capabilities"}	\N	{"id": "sso", "owner": "vendor", "description": "About sso", "default": false, "module": null}
aud_18f492116dd5057fd6b8d6437264	2030-01-01 12:00:00+00	capability.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	458e22580b88f7b15ea84ab2	1	{"entity": "capabilities"}	\N	{"id": "reports", "owner": "vendor", "description": "About reports", "default": true, "module": "reports"}
aud_18f492116e99c43f5de7547c8c5e	2030-01-01 12:00:00+00	plan.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	36a7a4c59be03e20c244f705	1	{"entity": "plans"}	\N	{"id": "team", "name": "Team", "grant_set": null, "capabilities": {}, "created_at": "2030-01-01T12:00:00Z"}
aud_18f492116f68abe3b2ed00b2c32e	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	23faa619b739a8ecd377713b	1	{"added": ["product.pro"], "removed": [], "changed": ["seats"]}	{"plan": "team", "grant_set": null}	{"plan": "team", "grant_set": "set_18f492116f3f8d46988766b7863a"}
aud_18f492117048a947a573f021a97f	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8a3e4f7e137b4865d72af72d	1	{"entity": "grants"}	\N	{"id": "grt_18f4921170207d8a58a3193f988f", "user": null, "tenant": "subscriber", "kind": "plan", "target": "team", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f4921170ed6386a7e833f6d1c7	2030-01-01 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1f0db39ede22c8acbf6ec97d	1	{"entity": "grants"}	\N	{"id": "grt_18f4921170d90a1141c857e1db8c", "user": null, "tenant": "barred", "kind": "plan", "target": "team", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f4921171b228a7267423f88611	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f492114b1d553b04be8b557fdf	crd_18f492114b9e6397ceb8bf13e820	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1e71c5cf93aca8fecdfd3b7e	1	{"added": ["sso"], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f492116f3f8d46988766b7863a"}	{"plan": "team", "grant_set": "set_18f492117192a6011d5fc5827027"}
aud_18f492117237abbe19bf488277ac	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f492114b1d553b04be8b557fdf	crd_18f492114b9e6397ceb8bf13e820	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9ce363fac719dbdf3093517e	1	{"added": [], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f492117192a6011d5fc5827027"}	{"plan": "team", "grant_set": "set_18f492117223586e32d458b9d304"}
aud_18f4921172db011258236e173689	2030-01-01 12:00:00+00	entitlements.plan_mapping.updated	usr_18f492114b1d553b04be8b557fdf	crd_18f492114b9e6397ceb8bf13e820	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	52a923428963629373c3f821	1	{"added": [], "removed": [], "changed": ["product.pro", "seats"]}	{"plan": "team", "grant_set": "set_18f492117223586e32d458b9d304"}	{"plan": "team", "grant_set": "set_18f492117192a6011d5fc5827027"}
aud_18f4921173847f9da2f813a214b9	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115e08996aba7674e1fcb5	barred	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	22f3195a4cc474ec52be4aaf	1	\N	{"capability": "product.pro"}	{"capability": "product.pro", "setting": false, "reason": "agreed"}
aud_18f49211745e3e7f87463f3b520e	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f492114c14a115478a989beefe	crd_18f492114c7eca69684deb374561	\N	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9ae3798443689aca38176fc6	1	\N	{"capability": "product.pro"}	{"capability": "product.pro", "setting": true, "reason": "While they evaluate"}
aud_18f4921175598daa02e823aeb916	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f492114c14a115478a989beefe	crd_18f492114c7eca69684deb374561	\N	ten_18f492115c1f1342e320884b7581	favoured	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6569be1d9564359f2197c94c	1	\N	{"capability": "seats"}	{"capability": "seats", "setting": 50, "reason": "While they evaluate"}
aud_18f4921175c5251c14e6d0c991d5	2030-01-01 12:00:00+00	entitlements.tenant_module.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115762f81b4bed4a27f1dc	subscriber	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	8468e662a90b8cf6ac896e7b	1	\N	{"module": "reports"}	{"module": "reports", "setting": true, "reason": ""}
aud_18f4921176275382e8d6304612ae	2030-01-01 12:00:00+00	entitlements.tenant_override.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ffe49680142adc6aa8250a0e	1	\N	{"capability": "sso"}	{"capability": "sso", "setting": true, "reason": "agreed"}
aud_18f4921177354ec59d19e90909f0	2030-01-01 12:00:00+00	entitlements.tenant_toggle.updated	usr_18f492115038d2020141d8e3c10c	crd_18f49211509b4e17a5bd90dfa36d	\N	ten_18f492114cfd41e283764a25b753	owner	\N	tenant	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	2df9be8d847cc80e047f262c	1	\N	{"capability": "sso"}	{"capability": "sso", "setting": false, "reason": ""}
aud_18f492117ac79a68bb399af0193b	2030-01-01 12:00:00+00	tenant.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	aa31c3f3b0bf0d77f6b4ca7a	1	{"entity": "tenants"}	{"id": "ten_18f492115ad83b213a5dc8fa01a1", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f492115ad83b213a5dc8fa01a1", "slug": "paying", "name": "Paying", "suspended": false, "stripe_customer_id": "cus_00001", "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f4921181c1f5872211ca2b78c7	2030-01-01 12:00:00+00	order.created	\N	\N	\N	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	stripe	\N	\N	\N	\N	1	{"entity": "orders"}	\N	{"id": "ord_18f49211816bcabed346dbca1f16", "tenant": "paying", "products": ["pro"], "plan": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "seats": null, "trial": false, "reference": "sub_00002", "source": "stripe", "ended_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211821379903ee977ae5aa7	2030-01-01 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f492115ad83b213a5dc8fa01a1	paying	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": []}	{"grants": ["membership", "product pro"]}
aud_18f4921182bb8808ec05bedf7d9f	2030-01-01 12:00:00+00	tenant.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	edb828aaf30fc9dd9dc208b5	1	{"entity": "tenants"}	{"id": "ten_18f4921159735bc5606bf7f68117", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f4921159735bc5606bf7f68117", "slug": "fallback", "name": "Fallback", "suspended": false, "stripe_customer_id": "cus_00009", "notes": "", "created_at": "2030-01-01T12:00:00Z"}
aud_18f492118663fe37d6231e1843f3	2030-01-01 12:00:00+00	order.created	\N	\N	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	stripe	\N	\N	\N	\N	1	{"entity": "orders"}	\N	{"id": "ord_18f49211864bbae13d17aa980c3c", "tenant": "fallback", "products": ["pro"], "plan": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "seats": null, "trial": false, "reference": "sub_00010", "source": "stripe", "ended_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}
aud_18f49211868845dd0c594e82cc34	2030-01-01 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": []}	{"grants": ["membership", "product pro"]}
aud_18f492118aac156ce6ba2e979c9e	2030-01-01 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b91be75cac229deb923caec1	1	{"entity": "releases"}	\N	{"id": "rel_18f492118a84979bba3147ad0341", "product": "pro", "version": "1.0.0-amd64", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": "amd64", "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f492118af623abc2decbb7abc7	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b91be75cac229deb923caec1	1	\N	{"tags": {"1.0.0-amd64": null}}	{"repository": "pro", "digest": "sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193", "tags": ["1.0.0-amd64"]}
aud_18f4921190985a5a4bcbdc085409	2030-01-01 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	58404e10c45fe941bd413f53	1	{"entity": "releases"}	\N	{"id": "rel_18f49211907da0f805e5fbe33e0f", "product": "pro", "version": "1.0.0-arm64", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": "arm64", "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f4921190cdb2279387437b9b1f	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	58404e10c45fe941bd413f53	1	\N	{"tags": {"1.0.0-arm64": null}}	{"repository": "pro", "digest": "sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616", "tags": ["1.0.0-arm64"]}
aud_18f49211935783d9e232dcfe697e	2030-01-01 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f9ed911f8e9907c42f1ddd09	1	{"entity": "releases"}	\N	{"id": "rel_18f492119336eac9ba4d26947f2d", "product": "pro", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-01-01T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-01T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211939614b739c6a506d6a8	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f9ed911f8e9907c42f1ddd09	1	\N	{"tags": {"1.0.0": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["1.0.0"]}
aud_18f49211957401838da7906ad2dc	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	cbbf3a274765247aa500d918	1	\N	{"tags": {"1": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["1"]}
aud_18f4921196a8371925f9da0802f9	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	955b59b76ecefcb8288a1161	1	\N	{"tags": {"latest": null}}	{"repository": "pro", "digest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548", "tags": ["latest"]}
aud_18f4921198f11b95d979bb0e15c0	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	64025e3013b53ae0dfc09330	1	\N	{"tags": {}}	{"repository": "pro", "digest": "sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e", "tags": []}
aud_18f492119b7ab6fffb8e93c4e011	2030-01-01 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d98b5b87fec37ff7419f9546	1	\N	{"tags": {"1.0.0": null}}	{"repository": "pro/agent", "digest": "sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617", "tags": ["1.0.0"]}
aud_18f49211a24cb9d7c86bc81042fb	2030-01-11 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	699009f9db309d4f5e0d191e	1	{"entity": "releases"}	\N	{"id": "rel_18f49211a2320347a923cf74702d", "product": "pro", "version": "1.1.0", "notes": "", "channel": "stable", "published_at": "2030-01-11T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-01-11T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.1.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211a27f8065a2f3c07c3276	2030-01-11 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	699009f9db309d4f5e0d191e	1	\N	{"tags": {"1.1.0": null}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["1.1.0"]}
aud_18f49211a7f1fedb15808576a216	2030-01-11 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ca2e815260ad7880dd7690da	1	\N	{"tags": {"1": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548"}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["1"]}
aud_18f49211ad491dd60ba610659823	2030-01-11 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e9950f8e1837faad66ed746a	1	\N	{"tags": {"latest": "sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548"}}	{"repository": "pro", "digest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e", "tags": ["latest"]}
aud_18f49211aeff89af7211dc1985aa	2030-01-11 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0ea2c21e1f6e3416d228ecec	1	\N	\N	{"version": "1.1.0", "name": "app.zip", "digest": "sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a"}
aud_18f49211b5e9cb0e5a17c08853c2	2030-02-10 12:00:00+00	order.ended	\N	\N	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	stripe	\N	\N	\N	\N	1	{"entity": "orders"}	{"id": "ord_18f49211864bbae13d17aa980c3c", "tenant": "fallback", "products": ["pro"], "plan": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "seats": null, "trial": false, "reference": "sub_00010", "source": "stripe", "ended_at": null, "created_at": "2030-01-01T12:00:00Z", "is_active": true}	{"id": "ord_18f49211864bbae13d17aa980c3c", "tenant": "fallback", "products": ["pro"], "plan": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "seats": null, "trial": false, "reference": "sub_00010", "source": "stripe", "ended_at": "2030-02-10T12:00:00Z", "created_at": "2030-01-01T12:00:00Z", "is_active": false}
aud_18f49211b60bf470fd12dc50c97a	2030-02-10 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": ["membership", "product pro"]}	{"grants": []}
aud_18f49211b649fd4f17b5adb23146	2030-02-10 12:00:00+00	stripe.fallback.granted	\N	\N	\N	ten_18f4921159735bc5606bf7f68117	fallback	\N	stripe	\N	\N	\N	\N	1	\N	\N	{"grants": ["membership with updates until 2030-01-31T12:00:00+00:00", "product pro with updates until 2030-01-31T12:00:00+00:00"]}
aud_18f49211b7ebbfa1eef0b46242cd	2030-02-10 12:00:00+00	file.replaced	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	157bf37a868487702cf03aa9	1	\N	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a"}	{"version": "1.0.0", "name": "app.zip", "digest": "sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113"}
aud_18f49211bd873ab17a2658b59bc7	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ad1c7a6f4ed86d122c79c3f9	1	{"entity": "releases"}	\N	{"id": "rel_18f49211bd535c15e5b634bcd251", "product": "pro", "version": "2.0.0-rc1", "notes": "", "channel": "rc", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.0.0", "channel": "rc", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211bdd840661253184065f8	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ad1c7a6f4ed86d122c79c3f9	1	\N	{"tags": {"2.0.0-rc1": null}}	{"repository": "pro", "digest": "sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db", "tags": ["2.0.0-rc1"]}
aud_18f49211c25ec201fadcd0d7cff1	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d96ab4ae059d325debcbaafc	1	{"entity": "releases"}	\N	{"id": "rel_18f49211c2425e003dbb20f48496", "product": "pro", "version": "2.0.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211c292451ecb314692a3e8	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d96ab4ae059d325debcbaafc	1	\N	{"tags": {"2.0.0": null}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["2.0.0"]}
aud_18f49211c67c3120f2a88a047d02	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f68c46215a6fda6f204de48d	1	\N	{"tags": {"2": null}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["2"]}
aud_18f49211ca662b3a73e159a177ff	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	74744c8dd8f5b7a76caca6de	1	\N	{"tags": {"latest": "sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e"}}	{"repository": "pro", "digest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109", "tags": ["latest"]}
aud_18f49211cde48994ce9150fb17fb	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	64bc47cc35b0790b5683e8d2	1	\N	{"tags": {"2.0.0": null}}	{"repository": "pro/agent", "digest": "sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617", "tags": ["2.0.0"]}
aud_18f49211d16970c187e0f3337c64	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9839353d896b4b346ca8f163	1	{"entity": "releases"}	\N	{"id": "rel_18f49211d14c49d00bec8e5306ba", "product": "pro", "version": "2.1.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.1.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211d1a7572f6665737165fe	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9839353d896b4b346ca8f163	1	\N	{"tags": {"2.1.0": null}}	{"repository": "pro", "digest": "sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401", "tags": ["2.1.0"]}
aud_18f49211d340d53102e9e589be70	2030-02-10 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9839353d896b4b346ca8f163	1	\N	\N	{"version": "2.1.0", "name": "app.tar", "digest": "sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb"}
aud_18f49211d3b4deb3d5fd7252846e	2030-02-10 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	9839353d896b4b346ca8f163	1	\N	\N	{"version": "2.1.0", "name": "app.zip", "digest": "sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2"}
aud_18f49211d72f1267c5cb90d2e10e	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5bac9d94b7329ac06eb3c919	1	{"entity": "releases"}	\N	{"id": "rel_18f49211d710d8426ed0e639fdf6", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.2.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211d762503420e3fc80ba56	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	5bac9d94b7329ac06eb3c919	1	\N	{"tags": {"2.2.0": null}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["2.2.0"]}
aud_18f49211db642d71ae7a8417215e	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	09b3e7df89860870e8a71f82	1	\N	{"tags": {"2": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109"}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["2"]}
aud_18f49211df25c5685ab573cba508	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c950d038652fb1ebdc44a11f	1	\N	{"tags": {"latest": "sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109"}}	{"repository": "pro", "digest": "sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e", "tags": ["latest"]}
aud_18f49211e11d03d99e6cb195c82c	2030-02-10 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	58b972d786c412f4be37452f	1	\N	\N	{"version": "2.2.0", "name": "app.zip", "digest": "sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07"}
aud_18f49211e459858fbfd55dad216a	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ad822f56ce7d6aa096eb9bf0	1	{"entity": "releases"}	\N	{"id": "rel_18f49211e43f99eaf719b3c6507a", "product": "pro", "version": "2.3.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.3.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211e48577dfb1821a080ffe	2030-02-10 12:00:00+00	manifest.pushed	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ad822f56ce7d6aa096eb9bf0	1	\N	{"tags": {"2.3.0": null}}	{"repository": "pro", "digest": "sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989", "tags": ["2.3.0"]}
aud_18f49211e64398ccee6b3bf372a6	2030-02-10 12:00:00+00	release.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0877dccd0c62abdf070e00fe	1	{"entity": "releases"}	{"id": "rel_18f49211e43f99eaf719b3c6507a", "product": "pro", "version": "2.3.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.3.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}	{"id": "rel_18f49211e43f99eaf719b3c6507a", "product": "pro", "version": "2.3.0", "notes": "A *preview*, f\\u00fcr alle", "channel": "beta", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.3.0", "channel": "beta", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211e822485e35864b7a5517	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c9d1b5eb007cf3ff086cfdbd	1	{"entity": "releases"}	\N	{"id": "rel_18f49211e80d8549a188cb5ed340", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "0.9.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211e89bf0510c2c49511271	2030-02-10 12:00:00+00	file.published	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c9d1b5eb007cf3ff086cfdbd	1	\N	\N	{"version": "0.9.0", "name": "app.zip", "digest": "sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9"}
aud_18f49211e9d8571df0ddd90e31d2	2030-02-10 12:00:00+00	release.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	7dea0d1fa674fbc1bccd1295	1	{"entity": "releases"}	{"id": "rel_18f49211e80d8549a188cb5ed340", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "0.9.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}	{"id": "rel_18f49211e80d8549a188cb5ed340", "product": "pro", "version": "0.9.0", "notes": "", "channel": "stable", "published_at": "2029-06-01T00:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "0.9.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211ecc2667da6e02e691d7f	2030-02-10 12:00:00+00	release.yanked	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	pro	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c123e51a2bbe6560fa0dfc4a	1	{"entity": "releases"}	{"id": "rel_18f49211d710d8426ed0e639fdf6", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.2.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}	{"id": "rel_18f49211d710d8426ed0e639fdf6", "product": "pro", "version": "2.2.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": "2030-02-10T12:00:00Z", "yank_reason": "Loses data", "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.2.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f49211f571cdbeb4543c536736	2030-02-10 12:00:00+00	access.denied	usr_18f49211527879c0ba40958da981	crd_18f4921152d5ca5f2d4410f32fe7	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	lapsed	pro	registry	outside_window	127.0.0.1	Python/3.11 aiohttp/3.14.5	4fc8f806b9559879737be6a9	1	{"asked_for": "2.0.0", "yanked": false, "request": {"method": "GET", "route": "/v2/{name...}/manifests/{reference}", "action": "pull", "repository": "pro", "reference": "2.0.0"}}	\N	\N
aud_18f49211f64f7dc90accb09b1900	2030-02-10 12:00:00+00	tenant.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211642e3cb66cd6b1902f54	suspended	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	61c8497d81bc4d3766e299f4	1	{"entity": "tenants"}	{"id": "ten_18f49211642e3cb66cd6b1902f54", "slug": "suspended", "name": "Suspended", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-01-01T12:00:00Z"}	{"id": "ten_18f49211642e3cb66cd6b1902f54", "slug": "suspended", "name": "Suspended", "suspended": true, "stripe_customer_id": null, "notes": "Owes us money", "created_at": "2030-01-01T12:00:00Z"}
aud_18f49211f85dfef39bf61fd69db4	2030-02-10 12:00:00+00	product.restricted	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	93a833bf225a875715ccff26	1	{"entity": "products"}	{"id": "prd_18f4921145046af00638a29d96ef", "slug": "studio", "name": "Studio", "description": "", "install_guide": "", "restricted": false, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-01-01T12:00:00Z"}	{"id": "prd_18f4921145046af00638a29d96ef", "slug": "studio", "name": "Studio", "description": "", "install_guide": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-01-01T12:00:00Z"}
aud_18f49211f8bfc8d8f93c4ca3f617	2030-02-10 12:00:00+00	product.backfilled	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	studio	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	93a833bf225a875715ccff26	1	\N	\N	{"backfilled": 13, "new_grants": 13, "exceptions": 0}
aud_18f49211f9b46333179f90d8188f	2030-02-10 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211f99b5325eba0ec6d5af3	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	e88cea407133a242a8bcc4b5	1	{"entity": "tenants"}	\N	{"id": "ten_18f49211f99b5325eba0ec6d5af3", "slug": "newcomer", "name": "Newcomer", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f49211fa8ffccdb977fb775bef	2030-02-10 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f49211f99b5325eba0ec6d5af3	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	af2feb01bf2a516f1ee1b69f	1	{"entity": "grants"}	\N	{"id": "grt_18f49211fa4e18c4f6fd8923fada", "user": null, "tenant": "newcomer", "kind": "membership", "target": null, "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f49211fc1eb479012779f4fe51	2030-02-10 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211fbfcb3c020dcd2d1915f	ten_18f49211f99b5325eba0ec6d5af3	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	c1057b77c7c74c9f972c7c98	1	{"entity": "users"}	\N	{"id": "usr_18f49211fbfcb3c020dcd2d1915f", "email": "newcomer@example.com", "tenant": "newcomer", "role": "member", "disabled": false, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f49211fcc91b7b5a0e278ef5b1	2030-02-10 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f49211fbfcb3c020dcd2d1915f	ten_18f49211f99b5325eba0ec6d5af3	newcomer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	1aa031110f352bf8b622aa1a	1	{"entity": "credentials"}	\N	{"id": "crd_18f49211fc92c88184a47005836f", "user": "usr_18f49211fbfcb3c020dcd2d1915f", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f49211fdd0b87691baea0f239a	2030-02-10 12:00:00+00	webhook.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	63224614eed7615dccd8fec0	1	{"entity": "webhooks"}	\N	{"id": "whk_18f49211fd73d70682f11fe12722", "url": "http://127.0.0.1:44165/hook", "description": "", "events": ["order.created"], "enabled": true, "disabled_because": null, "failing_since": null, "paused_until": null, "old_secret_until": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f49211fec19606433b73cb919a	2030-02-10 12:00:00+00	webhook.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f591deac338c6af67f44ba2a	1	{"entity": "webhooks"}	{"id": "whk_18f49211fd73d70682f11fe12722", "url": "http://127.0.0.1:44165/hook", "description": "", "events": ["order.created"], "enabled": true, "disabled_because": null, "failing_since": null, "paused_until": null, "old_secret_until": null, "created_at": "2030-02-10T12:00:00Z"}	{"id": "whk_18f49211fd73d70682f11fe12722", "url": "http://127.0.0.1:44165/hook", "description": "", "events": ["order.created"], "enabled": false, "disabled_because": null, "failing_since": null, "paused_until": null, "old_secret_until": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f49211ff36189eddcc1b1fb620	2030-02-10 12:00:00+00	product.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a2a6b0a4bf9c9dcbdaa0e51b	1	{"entity": "products"}	\N	{"id": "prd_18f49211ff1baa600e2880ff5d23", "slug": "suite", "name": "Suite", "description": "", "install_guide": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f49212007a894c60b42c60252f	2030-02-10 12:00:00+00	product.updated	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	fd88f9483cbee20b44fc81c2	1	{"entity": "products"}	{"id": "prd_18f49211ff1baa600e2880ff5d23", "slug": "suite", "name": "Suite", "description": "", "install_guide": "", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}, "license": null, "created_at": "2030-02-10T12:00:00Z"}	{"id": "prd_18f49211ff1baa600e2880ff5d23", "slug": "suite", "name": "Suite", "description": "", "install_guide": "Run *it*.", "restricted": true, "archived": false, "immutable_tags": [], "untagged_retention_days": null, "naming": {"prefixes": ["ee-"], "dates": false, "channels": {}, "own_numbering": []}, "license": {"grace_days": 0, "max_days": null}, "created_at": "2030-02-10T12:00:00Z"}
aud_18f4921202aa709887ec4fe2ffa4	2030-02-10 12:00:00+00	license_key.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0a92061552a0c42f165d037b	1	{"entity": "license_keys"}	\N	{"id": "lk_18f492120266e1be842f28b3a16a", "signs": true, "public_key": "G9o_DykOPFQFueLtgcg0umfSzJbnf1noTS97aASBjh0", "pem": "-----BEGIN PUBLIC KEY-----\\nMCowBQYDK2VwAyEAG9o/DykOPFQFueLtgcg0umfSzJbnf1noTS97aASBjh0=\\n-----END PUBLIC KEY-----\\n", "created_at": "2030-02-10T12:00:00Z"}
aud_18f4921203b6e869d1e0b786233e	2030-02-10 12:00:00+00	service_account.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	svc_18f492120373609150dcf1e5e8ab	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	023a0b94f0bcedbf73d438a1	1	{"entity": "service_accounts"}	\N	{"id": "svc_18f492120373609150dcf1e5e8ab", "name": "production", "tenant": null, "role": "publisher", "disabled": false, "created_at": "2030-02-10T12:00:00Z"}
aud_18f492120446a2ccb0e1d1692bfc	2030-02-10 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	svc_18f492120373609150dcf1e5e8ab	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0a3438ea4e921fb530a7f463	1	{"entity": "credentials"}	\N	{"id": "crd_18f492120427ceeee4841c363cb2", "user": "svc_18f492120373609150dcf1e5e8ab", "name": "test", "products": null, "actions": ["pull", "push", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f4921205089aff0660c8bc785c	2030-02-10 12:00:00+00	grant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	svc_18f492120373609150dcf1e5e8ab	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	55d9820268776578349acca7	1	{"entity": "grants"}	\N	{"id": "grt_18f4921204e35ac1a4c2e1f9621f", "user": "svc_18f492120373609150dcf1e5e8ab", "tenant": null, "kind": "product", "target": "suite", "source": "admin", "source_ref": null, "order": null, "expires_at": null, "updates_until": null, "versions": null, "channels": null, "revoked_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f4921206449906128492fadd39	2030-02-10 12:00:00+00	release.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	cfcfb1161835db6031ce3325	1	{"entity": "releases"}	\N	{"id": "rel_18f49212061a2377b765329c11e8", "product": "suite", "version": "3.0.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": true, "uploading": false, "reading": {"numbers": "3.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f4921209e29e9ef0833093d46b	2030-02-10 12:00:00+00	release.created	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ce6d27ffa4f998dea67226ca	1	{"entity": "releases"}	\N	{"id": "rel_18f4921209ca31d7582351f56e8c", "product": "suite", "version": "1.0.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f492120a13b725741e2a058d00	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	ce6d27ffa4f998dea67226ca	1	\N	{"tags": {"1.0.0": null}}	{"repository": "suite", "digest": "sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965", "tags": ["1.0.0"]}
aud_18f492120e36d7ba90901fd1fba5	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	461f1f3c2c2229d05d56d0c3	1	\N	{"tags": {"latest": null}}	{"repository": "suite", "digest": "sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965", "tags": ["latest"]}
aud_18f492121111de85c8df21c0a313	2030-02-10 12:00:00+00	release.created	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6a4665b5883500333f8dad54	1	{"entity": "releases"}	\N	{"id": "rel_18f4921210fb330f286a2b4a3afd", "product": "suite", "version": "1.0.0-alpine", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "1.0.0", "channel": "stable", "revision": null, "variant": "alpine", "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f492121153c4838631ae64310a	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	6a4665b5883500333f8dad54	1	\N	{"tags": {"1.0.0-alpine": null}}	{"repository": "suite", "digest": "sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df", "tags": ["1.0.0-alpine"]}
aud_18f4921214a15a904fea0ef588d2	2030-02-10 12:00:00+00	release.created	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	21519dbd5444b3ef6488bebd	1	{"entity": "releases"}	\N	{"id": "rel_18f4921214846d8b347d023101ef", "product": "suite", "version": "ee-2.0.0", "notes": "", "channel": "stable", "published_at": "2030-02-10T12:00:00Z", "yanked_at": null, "yank_reason": null, "created_at": "2030-02-10T12:00:00Z", "draft": false, "uploading": false, "reading": {"numbers": "2.0.0", "channel": "stable", "revision": null, "variant": null, "own_numbering": false, "guess": false}, "withdrawn": false}
aud_18f4921214d8812543b1e27ad8fa	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	21519dbd5444b3ef6488bebd	1	\N	{"tags": {"ee-2.0.0": null}}	{"repository": "suite", "digest": "sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde", "tags": ["ee-2.0.0"]}
aud_18f49212192fbc73dad39545e93d	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	f1cf39ecb7d954cca713371b	1	\N	{"tags": {"latest": "sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965"}}	{"repository": "suite", "digest": "sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde", "tags": ["latest"]}
aud_18f492121ce8d2770f0e2d165273	2030-02-10 12:00:00+00	manifest.pushed	svc_18f492120373609150dcf1e5e8ab	crd_18f492120427ceeee4841c363cb2	\N	\N	\N	suite	registry	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	28853173b83f51aa302f5fa8	1	\N	{"tags": {"3.0.0": null}}	{"repository": "suite", "digest": "sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc", "tags": ["3.0.0"]}
aud_18f492121f6678aa5dc974ba8bf9	2030-02-10 12:00:00+00	upstream.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	39ee934cee5f96df25c6c18c	1	{"entity": "upstreams"}	\N	{"id": "ups_18f492121f0bea40529321f2e26d", "product": "suite", "name": "origin", "kind": "oci", "url": "http://127.0.0.1:33607/acme/pro", "repository": "suite/mirrored", "username": "robot$acme", "has_secret": true, "token_service": null, "tags": [], "every_minutes": null, "created_at": "2030-02-10T12:00:00Z", "state": "idle", "progress": {"total": null, "done": 0, "copied": 0, "fetched_bytes": 0, "current": null}, "last_error": null, "synced_at": null, "next_sync_at": null}
aud_18f4921220400c8ae585ff5859af	2030-02-10 12:00:00+00	upstream.sync_requested	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	suite	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	97e76179cb816bfbdf7dbc4f	1	{"upstream": "origin"}	\N	\N
aud_18f492123b0b350b520e324cfd71	2030-02-10 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492123af0e200dc2a126d8f92	ostfold	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d6d7a111bda00118c504dc9d	1	{"entity": "tenants"}	\N	{"id": "ten_18f492123af0e200dc2a126d8f92", "slug": "ostfold", "name": "\\u00d8stfold", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f492123bd3f640ddb1c573f849	2030-02-10 12:00:00+00	order.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492123af0e200dc2a126d8f92	ostfold	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d6d7a111bda00118c504dc9d	1	{"entity": "orders"}	\N	{"id": "ord_18f492123b90e56a5b58c16a19f8", "tenant": "ostfold", "products": ["suite"], "plan": null, "expires_at": null, "updates_until": null, "versions": "<2", "channels": null, "seats": 3, "trial": false, "reference": "PO-7", "source": "admin", "ended_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f492123e5e3aa68f4fa92cefdc	2030-02-10 12:00:00+00	invitation.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f492123af0e200dc2a126d8f92	ostfold	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d6d7a111bda00118c504dc9d	1	{"entity": "invitations"}	\N	{"id": "inv_18f492123e0e1e7818f62fc5923b", "email": "kari@example.com", "tenant": "ostfold", "role": "tenant_admin", "expires_at": "2030-02-17T12:00:00Z", "created_at": "2030-02-10T12:00:00Z"}
aud_18f492123ffae731127a75d0a774	2030-02-10 12:00:00+00	service_account.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	svc_18f492123fc70bb6f5317555964f	ten_18f492123af0e200dc2a126d8f92	ostfold	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	489c3d21501413bc464a8de8	1	{"entity": "service_accounts"}	\N	{"id": "svc_18f492123fc70bb6f5317555964f", "name": "production", "tenant": "ostfold", "role": "member", "disabled": false, "created_at": "2030-02-10T12:00:00Z"}
aud_18f4921240919e5257282f2371d5	2030-02-10 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	svc_18f492123fc70bb6f5317555964f	ten_18f492123af0e200dc2a126d8f92	ostfold	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	d8d9fddfb02b41686c398320	1	{"entity": "credentials"}	\N	{"id": "crd_18f49212406c3380ee493ae844ca", "user": "svc_18f492123fc70bb6f5317555964f", "name": "test", "products": null, "actions": ["pull"], "expires_at": null, "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f49212410d9723a9a83ece7b4b	2030-02-10 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921240fce1a057e11e96e9c5	trying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0b1d1434762d2dd93a71e306	1	{"entity": "tenants"}	\N	{"id": "ten_18f4921240fce1a057e11e96e9c5", "slug": "trying", "name": "trying", "suspended": false, "stripe_customer_id": null, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f4921241452c2950d651a1bf11	2030-02-10 12:00:00+00	order.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921240fce1a057e11e96e9c5	trying	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0b1d1434762d2dd93a71e306	1	{"entity": "orders"}	\N	{"id": "ord_18f49212412fcc7fa3dda9a83d36", "tenant": "trying", "products": ["suite"], "plan": null, "expires_at": "2030-02-19T12:00:00Z", "updates_until": null, "versions": null, "channels": null, "seats": null, "trial": true, "reference": null, "source": "admin", "ended_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f4921243563723db497b9c0592	2030-02-10 12:00:00+00	price_mapping.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	\N	\N	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	cefbf3a31fefc7ee70ed45b4	1	{"entity": "prices"}	\N	{"id": "price_once", "products": ["suite"], "plan": null, "membership": true, "versions": null, "channels": null, "fallback": false, "seats": false, "updates_months": 12, "access_months": null, "offer": null, "kind": "one_time", "label": "Once, 9.00 USD once", "created_at": "2030-02-10T12:00:00Z", "tenants": null}
aud_18f4921245102d05aae1534f3632	2030-02-10 12:00:00+00	tenant.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	\N	ten_18f4921244fcd4d8cf5285c69622	buyer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	0752dcf75365a31287f9a019	1	{"entity": "tenants"}	\N	{"id": "ten_18f4921244fcd4d8cf5285c69622", "slug": "buyer", "name": "Buyer", "suspended": false, "stripe_customer_id": "cus_00018", "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f492124a1aadd7b7cd2184ead0	2030-02-10 12:00:00+00	order.created	\N	\N	\N	ten_18f4921244fcd4d8cf5285c69622	buyer	\N	stripe	\N	\N	\N	\N	1	{"entity": "orders"}	\N	{"id": "ord_18f492124a00d12fe7fc5b433810", "tenant": "buyer", "products": ["suite"], "plan": null, "expires_at": null, "updates_until": "2031-02-10T12:00:00Z", "versions": null, "channels": null, "seats": null, "trial": false, "reference": "cs_00021", "source": "stripe", "ended_at": null, "created_at": "2030-02-10T12:00:00Z", "is_active": true}
aud_18f492124a42ed39b9fad243db6b	2030-02-10 12:00:00+00	stripe.grants.updated	\N	\N	\N	ten_18f4921244fcd4d8cf5285c69622	buyer	\N	stripe	\N	\N	\N	\N	1	\N	{"grants": []}	{"grants": ["membership", "product suite with updates until 2031-02-10T12:00:00+00:00"]}
aud_18f492124b56175a72dc8b8509d8	2030-02-10 12:00:00+00	user.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492124b3a6f4748f963035900	ten_18f4921244fcd4d8cf5285c69622	buyer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	b958964d4a31ba423ffbca56	1	{"entity": "users"}	\N	{"id": "usr_18f492124b3a6f4748f963035900", "email": "buyer@example.com", "tenant": "buyer", "role": "tenant_admin", "disabled": false, "notes": "", "created_at": "2030-02-10T12:00:00Z"}
aud_18f492124bc3f414d951e10e87f8	2030-02-10 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492124b3a6f4748f963035900	ten_18f4921244fcd4d8cf5285c69622	buyer	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	94eac08fd62ab4a4dc4c8fd1	1	{"entity": "credentials"}	\N	{"id": "crd_18f492124bab4750360c55f09a2f", "user": "usr_18f492124b3a6f4748f963035900", "name": "test", "products": null, "actions": ["pull", "manage"], "expires_at": null, "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f492124da56aa38c8862fea747	2030-02-10 12:00:00+00	credential.created	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	07546ba4834fa92ca9803d05	1	{"entity": "credentials"}	\N	{"id": "crd_18f492124d86f64216c4326789ed", "user": "usr_18f492115038d2020141d8e3c10c", "name": "test", "products": ["free"], "actions": ["pull"], "expires_at": "2030-03-12T12:00:00Z", "last_used_at": null, "created_at": "2030-02-10T12:00:00Z"}
aud_18f492124fb89bdcaf545f868a76	2030-02-10 12:00:00+00	user.link_made	usr_18f49211388ccf2c6a87246ec67b	crd_18f4921139504e4c1b29b1b28770	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	owner	\N	admin	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	a8b32c6bff4045f0100ad9ab	1	\N	\N	{"purpose": "password"}
aud_18f49212597a46114c841cbf29a1	2030-02-10 12:00:00+00	user.password_set	\N	\N	usr_18f492115038d2020141d8e3c10c	\N	\N	\N	sign-in	\N	127.0.0.1	Python/3.11 aiohttp/3.14.5	762d49616ac61bcdcf033c04	1	\N	\N	\N
\.

COPY public.blobs (digest, sha256, size, key, damaged, kept_at) FROM stdin;
sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	8	79/7942c0c2cac229b48b9ca8f7d38c96a8	f	2030-01-01 12:00:00+00
sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	10	13/1362834e5758a56569cc31b6bde60efa	f	2030-01-01 12:00:00+00
sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	87	fb/fb58cad3ed8de559d5fe847503b80fbb	f	2030-01-01 12:00:00+00
sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	10	11/111fb690142b15c26aa815fa8d1339f3	f	2030-01-01 12:00:00+00
sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	12	70/70f7146496c60d5265df7334e212e781	f	2030-01-01 12:00:00+00
sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	87	42/425657d74be7422bce141632a92b75cc	f	2030-01-01 12:00:00+00
sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	5	b8/b8a5008e8318bffa9520acc1d9c09a9a	f	2030-01-01 12:00:00+00
sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	162	b4/b47e45791d9c30fc885727a0939615a7	f	2030-01-01 12:00:00+00
sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	5	65/65482b714f44517b8e998c9f00f7f979	f	2030-01-01 12:00:00+00
sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	162	fb/fbc3763b3697ad507148b0d2dea68324	f	2030-01-01 12:00:00+00
sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	9	4e/4e9fa7297abee089b83247a3a1ef7aed	f	2030-01-01 12:00:00+00
sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	87	f3/f3ddfa6580b3c6de49d0e198832738b1	f	2030-01-01 12:00:00+00
sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	13	32/32e57ee1ffbdb71b30d6dcf3f228a177	f	2030-01-01 12:00:00+00
sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	3	d0/d0f2c7d3a494f4f39a9e4cca4abda636	f	2030-02-10 12:00:00+00
sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	3	49/4959a63c297dd9ae83d23c5d353fdff0	f	2030-02-10 12:00:00+00
sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	13	f4/f437cd6d4bb5643c95686e6e84c97295	f	2030-02-10 12:00:00+00
sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	8	3b/3bc5a1d677f635cea49d4ac6f869ba9e	f	2030-02-10 12:00:00+00
sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	5	38/3865bc7008d993e1d87fd35e39b871c0	f	2030-02-10 12:00:00+00
sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	5	13/1363ea2b50e75503463ab7ed71413241	f	2030-01-11 12:00:00+00
sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	162	78/78a872fefe32c94b4ec64bca07188b76	f	2030-01-11 12:00:00+00
sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	13	b3/b362beb7594678b368bd029d3c0faa09	f	2030-01-11 12:00:00+00
sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	22	3f/3f9668a4e285d0440a7c28361d8f162d	f	2030-02-10 12:00:00+00
sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	162	73/737c37fc943cc95704cbf7a485dd313e	f	2030-02-10 12:00:00+00
sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	9	7e/7e96aa42ecdbf65a3682bc66b0477aad	f	2030-02-10 12:00:00+00
sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	162	d0/d029f6746868ee76ec4f0bdb13e2e344	f	2030-02-10 12:00:00+00
sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	5	1b/1b0acc43bc5b36611b741cda55f3968a	f	2030-02-10 12:00:00+00
sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	87	8d/8dbafc86c369fa2da2aac1df35752bc6	f	2030-02-10 12:00:00+00
sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	2	98/983fa1ac1715110b41b9f2d9435aa8d0	f	2030-02-10 12:00:00+00
sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	7	97/97c5ade3227f994a508666ef39e3d920	f	2030-02-10 12:00:00+00
sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	162	af/af852fc027b4a756c010e0d47ff2cd98	f	2030-02-10 12:00:00+00
sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	162	b6/b6b1d2afa0e358afa02273f4ce0a9859	f	2030-02-10 12:00:00+00
sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	12	d0/d0878ee63feec486fd13002f24da104e	f	2030-02-10 12:00:00+00
sha256:da4c7b7a69c30f27bc3360d837f7075077fedcb5b239d9e1e24ab479f5dc03ef	da4c7b7a69c30f27bc3360d837f7075077fedcb5b239d9e1e24ab479f5dc03ef	87	3e/3e9222b24f9e7b1b9337c06dd5920f43	f	2030-02-10 12:00:00+00
sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	4	31/314ba9ed8165d89f3e8e9e414a456ddc	f	2030-02-10 12:00:00+00
sha256:92521fc3cbd964bdc9f584a991b89fddaa5754ed1cc96d6d42445338669c1305	92521fc3cbd964bdc9f584a991b89fddaa5754ed1cc96d6d42445338669c1305	5	0e/0e41e1e06dbb94f988f1103efd11e894	f	2030-02-10 12:00:00+00
sha256:47857b3133c82a51b32838276e66c9b6eedba83a2f34aea86dfd81b657aaf002	47857b3133c82a51b32838276e66c9b6eedba83a2f34aea86dfd81b657aaf002	12	ae/ae81c56f663d474ca3107f765a738545	f	2030-02-10 12:00:00+00
sha256:fa13ad4f77baff9811007b1a393adc555ba67cd3ffc13004ddf318a3e296c434	fa13ad4f77baff9811007b1a393adc555ba67cd3ffc13004ddf318a3e296c434	87	54/545b5b24d38273dbedfcd57bdbad77bb	f	2030-02-10 12:00:00+00
sha256:f13dd43133805d1ade8c7d95fbe28ab3540a45a329de77d3c6ad8e6348747c76	f13dd43133805d1ade8c7d95fbe28ab3540a45a329de77d3c6ad8e6348747c76	8	8c/8cc5a02ddf73db5f9fd6eaf39d402170	f	2030-02-10 12:00:00+00
sha256:c0dad72201da8513514ed5ec05512b68ef143a1b7dd0bab1ef29cabe98c279d5	c0dad72201da8513514ed5ec05512b68ef143a1b7dd0bab1ef29cabe98c279d5	87	c4/c41fc6a2fae660387a5cc74a1148820f	f	2030-02-10 12:00:00+00
sha256:c9163ff21f1f2b0390dc48bdda47179718f772f507a7cebceca59ce1a7129029	c9163ff21f1f2b0390dc48bdda47179718f772f507a7cebceca59ce1a7129029	5	52/5283c5689a275f73fe82520f454ceb35	f	2030-02-10 12:00:00+00
sha256:05b82025ee37a5706dbccae54f65a213ad596181629683f21b613a372eb477a6	05b82025ee37a5706dbccae54f65a213ad596181629683f21b613a372eb477a6	87	1c/1c5dcbb765866b5bc22ffb832295da63	f	2030-02-10 12:00:00+00
sha256:3ad4f0db6e2ac554f02ee561520ac316294319743a98a36a8b985f1b5bca4351	3ad4f0db6e2ac554f02ee561520ac316294319743a98a36a8b985f1b5bca4351	38	36/368ec1eaa1202216c47fad0834309f70	f	2030-02-10 12:00:00+00
sha256:d93bcabfad59e1dacb9bc2e32938cd106ddf2a1259b3f3b1e355a7efc4a35f84	d93bcabfad59e1dacb9bc2e32938cd106ddf2a1259b3f3b1e355a7efc4a35f84	8	8b/8b8fa863164c2ef49deb70f8aea8b8a7	f	2030-02-10 12:00:00+00
\.

COPY public.broadcasts (id, notice, product_id, details, reached, due_at) FROM stdin;
\.

COPY public.browser_sessions (id, user_id, secret_hash, passed_code, address, user_agent, expires_at, created_at) FROM stdin;
ses_18f49212599bbd62a2fe3dbb00c1	usr_18f492115038d2020141d8e3c10c	7b563fb124d601bb6cf2aeae53e8d367c9ada9f068c9aafc4e6a51d6f6fb8d8e	f	127.0.0.1	Python/3.11 aiohttp/3.14.5	2030-02-24 12:00:00+00	2030-02-10 12:00:00+00
\.

COPY public.capabilities (id, owner, description, "default", module, created_at) FROM stdin;
seats	vendor	About seats	1	\N	2030-01-01 12:00:00+00
sso	vendor	About sso	false	\N	2030-01-01 12:00:00+00
reports	vendor	About reports	true	reports	2030-01-01 12:00:00+00
\.

COPY public.changed_holders (id, holder_id, at) FROM stdin;
chg_18f492114efc9c9a4ef87c08c119	ten_18f492114cfd41e283764a25b753	2030-01-01 12:00:00+00
chg_18f4921151c3c4e7cbea10f8ce98	ten_18f4921151001b65cca554fa788d	2030-01-01 12:00:00+00
chg_18f4921153e368069fd25dc94cbe	ten_18f4921153342eb556c55be6abfa	2030-01-01 12:00:00+00
chg_18f4921155f6d0d26b06651e2a75	ten_18f49211553ea3dd0ed9a66d9604	2030-01-01 12:00:00+00
chg_18f4921158111573982e3e987d1c	ten_18f492115762f81b4bed4a27f1dc	2030-01-01 12:00:00+00
chg_18f492115ccbdfa590161ec5c8a0	ten_18f492115c1f1342e320884b7581	2030-01-01 12:00:00+00
chg_18f492115ebffdc2a9f7c6ef0d1c	ten_18f492115e08996aba7674e1fcb5	2030-01-01 12:00:00+00
chg_18f4921160e082e42d54a7000ffa	ten_18f492116033b8bcbe9d3189eb99	2030-01-01 12:00:00+00
chg_18f4921162e22afe87eec976091b	ten_18f49211625283144e91c3fb3da1	2030-01-01 12:00:00+00
chg_18f4921164cfd3f72879028cc17c	ten_18f49211642e3cb66cd6b1902f54	2030-01-01 12:00:00+00
chg_18f4921166eab7c377f2d9df2b4a	usr_18f492115038d2020141d8e3c10c	2030-01-01 12:00:00+00
chg_18f4921167a5194b8201d797803c	usr_18f49211527879c0ba40958da981	2030-01-01 12:00:00+00
chg_18f49211687545d709e42949b4bc	usr_18f4921154884f6fcb43ae3493f7	2030-01-01 12:00:00+00
chg_18f4921169a5848d2aab37748575	usr_18f4921156a10c78aa59d12cdea1	2030-01-01 12:00:00+00
chg_18f492116b22a4fa8bfeb490529a	usr_18f492116577f113de112fa54679	2030-01-01 12:00:00+00
chg_18f492116bd0b75dff7cd489a696	usr_18f49211618fbfe2b77150f2e291	2030-01-01 12:00:00+00
chg_18f492116c60f58f9ce697647855	usr_18f49211618fbfe2b77150f2e291	2030-01-01 12:00:00+00
chg_18f49211706b5a8ae0fd9e59b10c	ten_18f492115762f81b4bed4a27f1dc	2030-01-01 12:00:00+00
chg_18f49211710c74866f9f67fcecc2	ten_18f492115e08996aba7674e1fcb5	2030-01-01 12:00:00+00
chg_18f492118229c97c5c7f94cd3ba0	ten_18f492115ad83b213a5dc8fa01a1	2030-01-01 12:00:00+00
chg_18f49211869a542ad35a2a5f981d	ten_18f4921159735bc5606bf7f68117	2030-01-01 12:00:00+00
chg_18f49211b65c97adbfe3f777ca03	ten_18f4921159735bc5606bf7f68117	2030-02-10 12:00:00+00
chg_18f49211b66c4b5d0af3fdad2fc2	ten_18f4921159735bc5606bf7f68117	2030-02-10 12:00:00+00
chg_18f49211fad876a8bbca9ca1eaaf	ten_18f49211f99b5325eba0ec6d5af3	2030-02-10 12:00:00+00
chg_18f4921205387849ccaafc5d1742	svc_18f492120373609150dcf1e5e8ab	2030-02-10 12:00:00+00
chg_18f492123ee79e58f5305fa9972e	ten_18f492123af0e200dc2a126d8f92	2030-02-10 12:00:00+00
chg_18f492124a67aa162913a67e51d7	ten_18f4921244fcd4d8cf5285c69622	2030-02-10 12:00:00+00
\.

COPY public.changes (revision, topics, stamp) FROM stdin;
2	["holder:usr_18f49211388ccf2c6a87246ec67b"]	a1c37d6b41c4edb0
3	["offering"]	7e471d5a343da660
4	["H8l4JysSOsmQfJQa07bWXg", "Mh7uPXk0R9XyeWx6rsn7dw", "TBliSUnn_rQlOg0cg9MZrQ", "Vb-gnomLR5uE5kqAgtGoGw", "_E8aqPlPaK7blNtF_TQqxw", "bugn1ocbmWLICsrx_yzI7A", "file:sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31", "free prd_18f492113afa41e941663fa115d2", "releases:prd_18f492113afa41e941663fa115d2", "t0yvwJyPGFKFA-W6-ijZjg"]	939da3b0cb64306e
5	["blobs:free"]	5390f2069b002368
6	["blobs:free"]	a4786f63db602a12
7	["DEz5saBd98TdUrumL7mHRA", "KCq6DelQFe16T1_2ckRxmw", "MtMp3vu11iW4UmVk04GfUw", "PFa6xyB8Qpl8nd96xzNx0A", "Uu_IEIGkyQbnsyb2Jo2S3g", "Vb-gnomLR5uE5kqAgtGoGw", "X0GusoqUo7gdHENG1n4v2g", "releases:prd_18f492113afa41e941663fa115d2", "repository:free", "xH2x6YdYX3DoiyfuAgDqrA", "y3tVJnMvsDGMzkzK75kCAg"]	14a2b9081e935bc6
8	["offering"]	6f87599046dc0cb2
9	["RFMUNeMOEv8qs096InqzFQ", "RRfMmMZXh_rngdPLmHpGPg", "TIMkNc88eCGMA8xb5dDTLQ", "Ug155NS4d_zi-X7-InfpeA", "file:sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03", "p3zqjOBK_tMYuaRlZnclXA", "pydooZddO_kiEw8kACveDw", "releases:prd_18f4921145046af00638a29d96ef", "studio prd_18f4921145046af00638a29d96ef", "ygxQsrrdcOegSqfhRzOmAA"]	bb8c95bb23e9dc29
10	["blobs:studio"]	c60201384f727b39
11	["blobs:studio"]	8e9a5b25f4970dcc
12	["H7CuQED-UCpwz9l_xRrFPg", "RJQ8fso5-77z3rzwXIyzOA", "ROVAqh5K48kNq0ugiW_SYg", "RoW2l8A4PjfOcg8Q-wVOUA", "TIMkNc88eCGMA8xb5dDTLQ", "axL6s2zbULk2CYgO_NkQDQ", "dLp2ZMl_69-8Z1il1P9bPg", "i8lhGTORidDpTp9aHCnmkg", "releases:prd_18f4921145046af00638a29d96ef", "repository:studio", "wNnkuvrtaIV_vkP239zahA"]	076e6be942b9ad32
13	["offering"]	7b762daf84efcce3
14	["holder:usr_18f492114b1d553b04be8b557fdf"]	fc09a4c06a8b97db
15	["holder:usr_18f492114b1d553b04be8b557fdf"]	42d6710b37fc5a9c
16	["holder:usr_18f492114c14a115478a989beefe"]	e6ead4358915b70b
17	["holder:usr_18f492114c14a115478a989beefe"]	1332535f82aa4e36
18	["holder:ten_18f492114cfd41e283764a25b753"]	ee1d6bd70602c05e
19	["holder:ten_18f492114cfd41e283764a25b753"]	208f0f76c3e78459
20	["holder:usr_18f492115038d2020141d8e3c10c"]	791d539574e1ecc1
21	["holder:usr_18f492115038d2020141d8e3c10c"]	adeab9b8a0e31c54
22	["holder:ten_18f4921151001b65cca554fa788d"]	1fd34d8973be84a6
23	["holder:ten_18f4921151001b65cca554fa788d"]	a396b6595be8bdd0
24	["holder:usr_18f49211527879c0ba40958da981"]	edd21fe709db863d
25	["holder:usr_18f49211527879c0ba40958da981"]	cb91210154830897
26	["holder:ten_18f4921153342eb556c55be6abfa"]	603175e6289698b8
27	["holder:ten_18f4921153342eb556c55be6abfa"]	7088a44121630147
28	["holder:usr_18f4921154884f6fcb43ae3493f7"]	47915b0126500bef
29	["holder:usr_18f4921154884f6fcb43ae3493f7"]	e9a101021bd1a764
30	["holder:ten_18f49211553ea3dd0ed9a66d9604"]	2f38c92aff9e3d7f
31	["holder:ten_18f49211553ea3dd0ed9a66d9604"]	c3ac4c52aadec1cd
32	["holder:usr_18f4921156a10c78aa59d12cdea1"]	6c5a18fe12897eeb
33	["holder:usr_18f4921156a10c78aa59d12cdea1"]	ece99ffebf57bf65
34	["holder:ten_18f492115762f81b4bed4a27f1dc"]	ceb5f344b1ff39dd
35	["holder:ten_18f492115762f81b4bed4a27f1dc"]	34297a1b699ef877
36	["holder:usr_18f4921158bb6b3d3b1dd556ba3a"]	9fd070012548213d
37	["holder:usr_18f4921158bb6b3d3b1dd556ba3a"]	f5fb0f1dd16a4bf6
38	["holder:ten_18f4921159735bc5606bf7f68117"]	b06f44d9a6e21e88
39	["holder:usr_18f492115a2d01a63b2cb18edd78"]	53b72db9fda5297f
40	["holder:usr_18f492115a2d01a63b2cb18edd78"]	a5d98ff25dcd530c
41	["holder:ten_18f492115ad83b213a5dc8fa01a1"]	0c73b0c721bd4dc9
42	["holder:usr_18f492115b7e3582cfe80080d6b6"]	1ee04e5e18b9d023
43	["holder:usr_18f492115b7e3582cfe80080d6b6"]	3631ec0d7f6a28a9
44	["holder:ten_18f492115c1f1342e320884b7581"]	682a94fdc06457eb
45	["holder:ten_18f492115c1f1342e320884b7581"]	73f56681b269f44a
46	["holder:usr_18f492115d627f422c69170fc7e7"]	c6832da16c6f4aba
47	["holder:usr_18f492115d627f422c69170fc7e7"]	f51adc552cf003f3
48	["holder:ten_18f492115e08996aba7674e1fcb5"]	834be716a5c23576
49	["holder:ten_18f492115e08996aba7674e1fcb5"]	f688466281948a8c
50	["holder:usr_18f492115f6c8b0f5ac1620f23e1"]	baf38d5c04f2b03b
51	["holder:usr_18f492115f6c8b0f5ac1620f23e1"]	ff20724fc57d5eb9
52	["holder:ten_18f492116033b8bcbe9d3189eb99"]	d3c980e0dbffd227
53	["holder:ten_18f492116033b8bcbe9d3189eb99"]	32323c46a0b4bec4
54	["holder:usr_18f49211618fbfe2b77150f2e291"]	76d364f8d90c060a
55	["holder:usr_18f49211618fbfe2b77150f2e291"]	3b2b8dbec90f173f
56	["holder:ten_18f49211625283144e91c3fb3da1"]	30a6a78136e3f448
57	["holder:ten_18f49211625283144e91c3fb3da1"]	a3a9d9293f4d4c15
58	["holder:usr_18f49211636c133466bd8b4b2ba4"]	b788809b56b6ef7e
59	["holder:usr_18f49211636c133466bd8b4b2ba4"]	703d5cb59e5c08f7
60	["holder:ten_18f49211642e3cb66cd6b1902f54"]	e3b67887cf261fe0
61	["holder:ten_18f49211642e3cb66cd6b1902f54"]	793a613ed9cd7eb7
62	["holder:usr_18f492116577f113de112fa54679"]	a7ca0f16a147c36b
63	["holder:usr_18f492116577f113de112fa54679"]	1019f1ec9578976e
64	["holder:usr_18f492115038d2020141d8e3c10c"]	f1acca769b0d054d
65	["holder:usr_18f49211527879c0ba40958da981"]	7ea7b1b4c8d18af0
66	["holder:usr_18f4921154884f6fcb43ae3493f7"]	875d890470fcd328
67	["holder:usr_18f4921156a10c78aa59d12cdea1"]	5705616f63cb2a13
68	["holder:usr_18f49211636c133466bd8b4b2ba4"]	4b183d361a5894e9
69	["holder:usr_18f492116577f113de112fa54679"]	b10dd0cbf882bf46
70	["holder:usr_18f49211618fbfe2b77150f2e291"]	d5a0ebbff9ea3512
71	["holder:usr_18f49211618fbfe2b77150f2e291"]	f0cfbb8ec7ba27dc
72	["offering"]	8534bce3d1b6a670
73	["offering"]	b5a14f1526859c9c
74	["offering"]	2ad9c10a9b3ce9cc
75	["offering"]	bb5af67ffcab1f24
76	["offering"]	544ba192d2ac6b88
77	["holder:ten_18f492115762f81b4bed4a27f1dc"]	8556de956168ccdd
78	["holder:ten_18f492115e08996aba7674e1fcb5"]	9e54e63e7919bf53
79	["offering"]	a1af7435f80fdf16
80	["offering"]	4d99caf3bb6cbc94
81	["offering"]	ee8effa2b61f5a19
82	["holder:ten_18f492115e08996aba7674e1fcb5"]	0db0bf50a7651027
83	["holder:ten_18f492115c1f1342e320884b7581"]	88659cb1580520cb
84	["holder:ten_18f492115c1f1342e320884b7581"]	8d71fd7dd8a2e8ba
85	["holder:ten_18f492115762f81b4bed4a27f1dc"]	981294e62ee52c95
86	["holder:ten_18f492114cfd41e283764a25b753"]	eed276e0f5adf17b
87	["holder:ten_18f492114cfd41e283764a25b753"]	15151fefc27481c2
88	[]	23ea41d4282d222f
89	["holder:ten_18f492115ad83b213a5dc8fa01a1"]	c2e67da94fd58b54
90	[]	61d15bdecbdd0cb0
91	["holder:ten_18f492115ad83b213a5dc8fa01a1"]	7f9dcd26cc8ee4e1
92	["holder:ten_18f4921159735bc5606bf7f68117"]	5a6e23ac9e59ea7a
93	[]	a8da00209f150677
94	["holder:ten_18f4921159735bc5606bf7f68117"]	85fdd34d338670e2
95	["blobs:pro"]	9a18d49ce7a6647c
96	["blobs:pro"]	70f71c8d5ed21ed0
97	["blobs:pro"]	eeac277d7744160a
98	["4LB_Ds2M17H8xyAp_e-LjA", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "OttTNcmCBqwjr7QEBdBFfw", "SSipWN-ZudSX1rvEmQfSLg", "Xm8TrPFMemjGtu4hF4qpug", "dpcVsfxxqBDFFxK_tL4qDg", "f2GnCYkxmPdgbpQhXuUxdw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "tKq-Cq8D9TCoBi82X54xng", "txJTp2GPjj9GVMtzGkAitQ"]	c2cf5e2415cdae40
99	["blobs:pro"]	c0fadace3cacf1a6
100	["blobs:pro"]	97ef0485bc1304a2
101	["blobs:pro"]	68eb3ac2aff28c7a
102	["4LB_Ds2M17H8xyAp_e-LjA", "4PYKyT190Q5SvnHwBkESCg", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "Gr7rTLIC_FcrjyOzWrPK0Q", "OttTNcmCBqwjr7QEBdBFfw", "ciWl6H4rwIQ2Udf2BtZF3g", "iPIots1TTUbwre1-gF5oWw", "oNmnlSKreDpm531R5A44lg", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "y2nGNSma6OXJKNT3Bum0YA"]	cac7bd82464e8891
103	["4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "9jF3LvkfORj6hL3nHBzCqA", "ENFb19okcWLNYA_FcX8bAg", "OttTNcmCBqwjr7QEBdBFfw", "akGhAx5-Vv3NEgtmY8Dykw", "iObv-ILxXwJ3KmgO51Rxcw", "iPIots1TTUbwre1-gF5oWw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "tKq-Cq8D9TCoBi82X54xng"]	e5913aa2081a3110
104	["8n_kZTf3x9xKjCUn-HlLlQ", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "weCmkPRU5IhItCC6CQlBGA"]	d8066394061a3a16
105	["TLX_D5XqCD4CDPddSFZ_VA", "i8iyEzKgcYWQDN0QUE9qiw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	e33d19f4f9e0084d
106	["blobs:pro"]	ef21ba14b60da269
107	["blobs:pro"]	338ab87a5024b7b5
108	["14dgLBeG4oo-sPVlYdnAeQ", "BgnjMexy96DurFwJsLaaOw", "L9AclmcEhNUrds8Er0q_ew", "OttTNcmCBqwjr7QEBdBFfw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	c70bf976610df8e8
109	["blobs:pro/agent"]	316ca717d388e78b
110	["blobs:pro/agent"]	0d9eb066baf21095
111	["-_SWdcU40V-oqfqeWlTSDg", "4LB_Ds2M17H8xyAp_e-LjA", "HGv2h_sxQC0XSnc_L0ZGFw", "Nf4TnLskKIZKv_Ay3RJmew", "O5jNst2JRMSuOtXogDPV2Q", "jEVTd2YkYbKTRHl6ECXokA", "nOkr0ycpChpVyeY2eTLrnw", "nkrWQ-Xiq5WIq0SqidFa-g", "o3K1PWDM47_ZPKvGge6TWA", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro/agent"]	7d676a24ef48c17e
112	["2eTsFUF_XhyzNav5aQsajA", "4LB_Ds2M17H8xyAp_e-LjA", "AWOCdH93sSM3Jkkanims7w", "G6_k4_6ndOu5XjBxfcUUHg", "file:sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a", "gHzLArQSwiWa1hpkcHYAoA", "jStkypbHkSfvouhpGaelcg", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	1de83dece56aae90
113	["blobs:pro"]	281454444236e2e8
114	["blobs:pro"]	67f8fb5a4437a103
115	["blobs:pro"]	d7b0a4e347856180
116	["1OZRkPWDLLco9ZNaq4QHAQ", "4LB_Ds2M17H8xyAp_e-LjA", "6eWu4sBUv3eZWcSNv7wEkA", "73e8Nkk6g91zPx2Xm16aWw", "BBQWGH1vx77oKKSnRThOQg", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "OttTNcmCBqwjr7QEBdBFfw", "YvyIajvYgfp9RkmFLE-uIQ", "h6PSkE1OOcWkR22CdTOsmg", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	89534e0193f0b00f
117	["blobs:pro"]	3d4ec70d24e7f868
118	["blobs:pro"]	aa0cab3a82d0728e
119	["blobs:pro"]	88936a106867667d
120	["8n_kZTf3x9xKjCUn-HlLlQ", "h93iAJaIQb52kdELNF-M3A", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	12e45a7b0c145e0f
121	["blobs:pro"]	e9c3067a70189cc7
122	["blobs:pro"]	e0557f4b72be3c3d
123	["blobs:pro"]	5e214361aad31ba5
124	["8JN4z5zg2k1wwpgAibPafw", "TLX_D5XqCD4CDPddSFZ_VA", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	1ca1d28438abca46
125	["4LB_Ds2M17H8xyAp_e-LjA", "58cCNQhh4DHaj7g1hDepMw", "IpL3TaLEFe_mjIY1TtomSA", "Mj4nbWcXNUjYNDMSPv2rwg", "YBWxGpLldEdwsGlApDqcxg", "file:sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a", "gHzLArQSwiWa1hpkcHYAoA", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	9ecd5aaaee7b0397
126	[]	a371108d0a9bd4ea
127	["holder:ten_18f4921159735bc5606bf7f68117"]	3ac1fb7e638fd4ba
128	["4LB_Ds2M17H8xyAp_e-LjA", "AWOCdH93sSM3Jkkanims7w", "WgBPv_VQMlhQY5AKTVg9Zg", "file:sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113", "gHzLArQSwiWa1hpkcHYAoA", "h7g4NCatk8bIJCMa77veCA", "jStkypbHkSfvouhpGaelcg", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	10b797be75cd6d79
129	["blobs:pro"]	48a34ea57daf3044
130	["blobs:pro"]	f5a914e06d03cb06
131	["blobs:pro"]	f0c481ed3b139d09
132	["0ZgJb6jDmwwEoe6qvmsipQ", "0kDaDy0PH_IqUABXiayoWA", "5ckTRab5MkBG9jrWt8EfAw", "B4BRpPGpOuunQezIhF4ppQ", "BljKNJQgLQvrIqcCEPjdJg", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "J6lEwmfXmdRWWzY6saZZYg", "OttTNcmCBqwjr7QEBdBFfw", "pmxbnpbH8Spi1EVz6pPOig", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	010609e240686077
133	["blobs:pro"]	a1a301b74bd93840
134	["blobs:pro"]	3d38bb68839bf4be
135	["blobs:pro"]	a1d8a3e2537e42ec
191	["offering", "releases:prd_18f49211ff1baa600e2880ff5d23"]	d51f4b25c18907f0
192	["blobs:suite"]	0461777080ead438
136	["4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "OttTNcmCBqwjr7QEBdBFfw", "bqQhbjIShbvGzuYaOLfElw", "lGRhPKo6RRBUh2quPmINsQ", "qmBduH-yTgteRaVoxTKrFQ", "qrzVAz4JTWBjhn7H5SR-Bw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "wOfBOSo1RkzE7nrXkPv5og"]	7f9678d6072368d6
137	["blobs:pro"]	77f1855106c6c446
138	["blobs:pro"]	b8eb96808ba31ca1
139	["blobs:pro"]	7e57c8a8088b474c
140	["8P9Ev9tslYcMXNZydQOT6A", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "tm2_opU7cKR5-NHAxuBRPg"]	57e651f51c61418f
141	["blobs:pro"]	8320b28b34566e87
142	["blobs:pro"]	675e411fa44c3774
143	["blobs:pro"]	20c078f990f2d9e6
144	["TLX_D5XqCD4CDPddSFZ_VA", "hEXokJdtP1IM5vHYkt5d7g", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	b07bc76687282f2e
145	["blobs:pro/agent"]	9309f735729760a2
146	["blobs:pro/agent"]	e7de67d53aacf22f
147	["4LB_Ds2M17H8xyAp_e-LjA", "AkTYvUBXXdMKBuvktoXTfQ", "O5jNst2JRMSuOtXogDPV2Q", "jEVTd2YkYbKTRHl6ECXokA", "nkrWQ-Xiq5WIq0SqidFa-g", "rZiILZGN54aw3sQzANAlKw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro/agent"]	321057c26f33f764
148	["blobs:pro"]	b23bb58b1c197d34
149	["blobs:pro"]	9a66cbb4a8e29370
150	["blobs:pro"]	8030d26411618baa
151	["19EoDRXZkO67gNeZ4_TW-A", "4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "ENFb19okcWLNYA_FcX8bAg", "Hqiq-lEfz25rI8pGD0j9xQ", "LCFwiBefyne-tuZbIgoFJQ", "Nks_tmZSPkgtOwdqMCC4mw", "OttTNcmCBqwjr7QEBdBFfw", "Sy9KuQJZLEmaOpnqvheKjA", "VFzsKBSZKkxUxuLR8JwUUQ", "YfRDaRWmrhIQ0Uhi5DsnfQ", "ZdktuV4kmsNtFp1AM2zhUw", "cPNwaz8xMGyWpCl_Eqq6IQ", "file:sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2", "file:sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb", "gHzLArQSwiWa1hpkcHYAoA", "i7nGHxPHMcubsaKDnMImQA", "k7O280qqZwMDfeGVBfO1wA", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "sy66_138cgDh3PEn4ZNmxg", "wr0IwvYIBUpMJLeCvlzD0Q"]	d33a76485b8af976
152	["blobs:pro"]	e630f15f94a8c979
153	["blobs:pro"]	27280d9c50894341
154	["blobs:pro"]	4a85f98ad79aadfb
155	["-Mf09pGEZwsk16F0Ze7SHg", "4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "I3g2rPOfrM_IpHTwufTc-w", "JFpWNe_ifcUqOh-AqOUzbw", "OttTNcmCBqwjr7QEBdBFfw", "YrvQNWqtF-aeccdjwMmAtw", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro", "yTJGOr3u9Tz9F2T_5TWn5w"]	e8d949e674b4ef2c
156	["blobs:pro"]	aa3857195d8c7103
157	["blobs:pro"]	247190df64d02206
158	["blobs:pro"]	c038bb59fc2d724c
159	["8P9Ev9tslYcMXNZydQOT6A", "JkebJ8WV2cAPBtMblOCYmA", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	2f9a9dc81a8fb1e0
160	["blobs:pro"]	9dcd883c0f864be9
161	["blobs:pro"]	b2a4d7d082a18cb8
162	["blobs:pro"]	1bf7dc463f92495e
163	["OwuIfhfC5pOKe2r6kRwN9w", "TLX_D5XqCD4CDPddSFZ_VA", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	9399d18d6c5f6ce3
164	["0TvdcKlQ0zC4h9dwob-uYQ", "2k-tsH12RVtDT29cPvdLOA", "4LB_Ds2M17H8xyAp_e-LjA", "8C6JHVee4p5jeJMOEhrJRw", "eMXf7E0fGG22Xl_NbVUWVA", "file:sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07", "gHzLArQSwiWa1hpkcHYAoA", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	7d5c88158cd27a06
165	["blobs:pro"]	52d2243369c8237b
166	["blobs:pro"]	6c612b97b459b2ab
167	["blobs:pro"]	f8b456e3257ba5e6
168	["4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "8FS85kcDnye_nsmeYyF-0g", "ENFb19okcWLNYA_FcX8bAg", "GJ02RXURy5SquB9Ue1dVsA", "JKZE-s5stBKce3ddxswlFA", "OttTNcmCBqwjr7QEBdBFfw", "WN8RgpBVJqbpNWxH8UQeYQ", "YHoMzeVy8PpStrYlLuV18w", "dRe5DEwF26UT-iAmDyIy6w", "releases:prd_18f492114a92adec7a0d3b622651", "repository:pro"]	9aab4334918fd098
169	["4LB_Ds2M17H8xyAp_e-LjA", "73e8Nkk6g91zPx2Xm16aWw", "8FS85kcDnye_nsmeYyF-0g", "C1j81PF8M72cNuXMqA1OgA", "ENFb19okcWLNYA_FcX8bAg", "JKZE-s5stBKce3ddxswlFA", "dRe5DEwF26UT-iAmDyIy6w", "releases:prd_18f492114a92adec7a0d3b622651", "tQp_QDaCg7oUJJpSpUysYQ"]	4a61e00b4fd67d1c
170	["4LB_Ds2M17H8xyAp_e-LjA", "5dfx8pWdJzjip4IFT_0fSQ", "DOfnLAu2yEIHofi9NbqHcA", "file:sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9", "gHzLArQSwiWa1hpkcHYAoA", "m01ksNTExhffTRDQZ15dxg", "p3HhJ9KpoaQJUV45ydEGaA", "pro prd_18f492114a92adec7a0d3b622651", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	d8d40a40aba86119
171	["5dfx8pWdJzjip4IFT_0fSQ", "DOfnLAu2yEIHofi9NbqHcA", "gHzLArQSwiWa1hpkcHYAoA", "p3HhJ9KpoaQJUV45ydEGaA", "releases:prd_18f492114a92adec7a0d3b622651", "wr0IwvYIBUpMJLeCvlzD0Q"]	f03f6f12aa65ee20
172	["-Mf09pGEZwsk16F0Ze7SHg", "0TvdcKlQ0zC4h9dwob-uYQ", "8C6JHVee4p5jeJMOEhrJRw", "I3g2rPOfrM_IpHTwufTc-w", "eMXf7E0fGG22Xl_NbVUWVA", "offering", "releases:prd_18f492114a92adec7a0d3b622651", "yTJGOr3u9Tz9F2T_5TWn5w"]	7a616a598cbc0972
173	[]	f855700ae71fe9ae
174	[]	6f208439bec7cc30
175	["holder:ten_18f49211642e3cb66cd6b1902f54"]	313955f3bf457a82
176	["holder:usr_18f492114b1d553b04be8b557fdf", "holder:usr_18f492114c14a115478a989beefe", "holder:usr_18f492115038d2020141d8e3c10c", "holder:usr_18f49211527879c0ba40958da981", "holder:usr_18f4921154884f6fcb43ae3493f7", "holder:usr_18f4921156a10c78aa59d12cdea1", "holder:usr_18f4921158bb6b3d3b1dd556ba3a", "holder:usr_18f492115a2d01a63b2cb18edd78", "holder:usr_18f492115b7e3582cfe80080d6b6", "holder:usr_18f492115d627f422c69170fc7e7", "holder:usr_18f492115f6c8b0f5ac1620f23e1", "holder:usr_18f49211618fbfe2b77150f2e291", "holder:usr_18f49211636c133466bd8b4b2ba4", "offering"]	f9ddfc45fb853581
177	["holder:ten_18f49211f99b5325eba0ec6d5af3"]	fb4c971a6bc0c42f
178	["holder:ten_18f49211f99b5325eba0ec6d5af3"]	0fdba403ece57b64
179	["holder:usr_18f49211fbfcb3c020dcd2d1915f"]	ea301eedb68bc590
180	["holder:usr_18f49211fbfcb3c020dcd2d1915f"]	a5a14c04e530c30b
181	[]	27b5327a725ccafa
182	[]	aed82d5fb56db493
183	["offering"]	062f6dd268dd8017
184	["offering"]	7684666a69135178
185	[]	6e645d90f041e66b
186	[]	857092d43f2beacb
187	[]	4dc99636c278a4b1
188	["holder:svc_18f492120373609150dcf1e5e8ab"]	784d4aed8d17c586
189	["holder:svc_18f492120373609150dcf1e5e8ab"]	fda85172759f3bb5
190	["holder:svc_18f492120373609150dcf1e5e8ab"]	e5ed51a4a5d2b165
193	["blobs:suite"]	b61b5ab68bd2520d
194	["0zB7x3k7TPHQprVspgBwoA", "2QHsRwvoU_XfofnbBtpAyw", "BHpJGtxYOOm769aPTDGYUQ", "C0-5YmCUR2Fv2txmob1a9g", "EnVyZ1iFGS6Fd0iTCLByfw", "I6d5xfQCPHjIENELvZMHsA", "VCgIXfD4ueI-bH_uQOpsHw", "laH7URhq2nvcMsv277qqqQ", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite", "up05kGGEueGE2dnvgopgMA"]	632feaac9ec6cbf5
195	["blobs:suite"]	e86a6aecbad9c8a6
196	["blobs:suite"]	cb257333cd3113aa
197	["8Np5Mu1i6JPoi4-xfLiu4g", "rNnEEDbfxAqfe2pZ30UkrQ", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite"]	38383d1a0e15f262
198	["blobs:suite"]	0e50112955e5a161
199	["blobs:suite"]	6752212ffbe2e062
200	["0zB7x3k7TPHQprVspgBwoA", "47iXvN3kdGNtk2OrmVZp7Q", "67rp_L14ppDUShTpXFMmZA", "6cYtrd-Lgc-0IDm3p-C94A", "CIM5BSMjTQALZ8TsBNjidQ", "I6d5xfQCPHjIENELvZMHsA", "cLAxjX9mxzUhnURWtvRx9w", "iwD_8ukBFemYsfDp552Vkg", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite", "up05kGGEueGE2dnvgopgMA"]	3717c1d46dab1f57
201	["blobs:suite"]	cdb0566714e71993
202	["blobs:suite"]	5843655bd73c3f56
203	["0zB7x3k7TPHQprVspgBwoA", "8vmYgvvGsrFlMpWf3tP6qQ", "HUkMH3du_0bCWKQrIEnIXQ", "I6d5xfQCPHjIENELvZMHsA", "VCgIXfD4ueI-bH_uQOpsHw*", "qM-hU3_ZHl85sz7OBV5mEQ", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite", "sIOdl7uM8KaJjS9mB_0biw", "up05kGGEueGE2dnvgopgMA", "vcvhSrTUGIIebrxvNrL59g", "x58AXuDnY6Jzh1xc2aFw9A"]	897cd59be3aa789c
204	["blobs:suite"]	ad3ea9089b36ad75
205	["blobs:suite"]	b3865fda9e3c75d1
206	["edKjZjKuraDFvvo7DbBBvg", "rNnEEDbfxAqfe2pZ30UkrQ", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite"]	13c19854ecc0cdcf
207	["blobs:suite"]	e53965497ce9c48e
208	["blobs:suite"]	e128264f78cf40f0
209	["0zB7x3k7TPHQprVspgBwoA", "6K1MtSVLQPAqoKdoEhjE9A", "DR50NPGWOCi854zyMR5Oqw", "I6d5xfQCPHjIENELvZMHsA", "VCgIXfD4ueI-bH_uQOpsHw", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite", "uILGisBOPKgocqEzDvKHoA", "uJz8D1ULDBB3vmxHclwb0w", "up05kGGEueGE2dnvgopgMA", "zEZzuQyx_1fhcpsQtypcZw"]	0b07e601774329fc
210	[]	06b5d0c6e331d525
211	[]	d57f524c1dd47f0e
212	["0zB7x3k7TPHQprVspgBwoA", "2tb8Je-RjerQq-ESkZKXZw", "9ql9QGxyZ0jdXKrGl6RztQ", "IvLx1UDKwG_QdPWW5OntCQ", "MA5kl_U6yR8RKeww6wVJFA", "Oha12kMYD3CBkme8PE4Dcw", "QAjXIuH3Av2VW6kmzKoO6A", "Z851wPMztcwE4BWxssyzfA", "aXMcCb98RMcsTchpOifbtA", "blobs:suite/mirrored", "khd6WPeuI2rNq-JHpzs_lQ", "releases:prd_18f49211ff1baa600e2880ff5d23", "repository:suite/mirrored"]	88e1bc9ffba81427
213	["holder:ten_18f492123af0e200dc2a126d8f92"]	47a86f88babc4c8b
214	["holder:svc_18f492123fc70bb6f5317555964f"]	c718f7e81d369b43
215	["holder:svc_18f492123fc70bb6f5317555964f"]	5a4f7c523317454f
216	["holder:ten_18f4921240fce1a057e11e96e9c5"]	1e5ea1180653008c
217	[]	6666f0fd24fe5849
218	["holder:ten_18f4921244fcd4d8cf5285c69622"]	81f4e0d97041f013
219	[]	e9790cc1b528a783
220	["holder:ten_18f4921244fcd4d8cf5285c69622"]	3c5f3dcf4bd6e390
221	["holder:usr_18f492124b3a6f4748f963035900"]	6dcf21e52434ef5a
222	["holder:usr_18f492124b3a6f4748f963035900"]	78284ce8851a42ed
223	[]	b5ac80bcb61317d0
224	[]	3b2b3f05d62dc986
225	["holder:usr_18f492115038d2020141d8e3c10c"]	c6eddabc9829d5be
226	[]	cde74a047194ae9c
227	["holder:usr_18f492115038d2020141d8e3c10c"]	2a2fb0ac9dae37ac
\.

COPY public.claim_subjects (id, is_released, earliest, channels, lowest, product_id) FROM stdin;
t0yvwJyPGFKFA-W6-ijZjg	t	2030-01-01 12:00:00+00	1	011	prd_18f492113afa41e941663fa115d2
TBliSUnn_rQlOg0cg9MZrQ	t	2030-01-01 12:00:00+00	1	011	prd_18f492113afa41e941663fa115d2
Uu_IEIGkyQbnsyb2Jo2S3g	t	2030-01-01 12:00:00+00	1	011	prd_18f492113afa41e941663fa115d2
X0GusoqUo7gdHENG1n4v2g	t	2030-01-01 12:00:00+00	1	011	prd_18f492113afa41e941663fa115d2
RFMUNeMOEv8qs096InqzFQ	t	2030-01-01 12:00:00+00	1	011	prd_18f4921145046af00638a29d96ef
p3zqjOBK_tMYuaRlZnclXA	t	2030-01-01 12:00:00+00	1	011	prd_18f4921145046af00638a29d96ef
wNnkuvrtaIV_vkP239zahA	t	2030-01-01 12:00:00+00	1	011	prd_18f4921145046af00638a29d96ef
ROVAqh5K48kNq0ugiW_SYg	t	2030-01-01 12:00:00+00	1	011	prd_18f4921145046af00638a29d96ef
Xm8TrPFMemjGtu4hF4qpug	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
tKq-Cq8D9TCoBi82X54xng	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
Gr7rTLIC_FcrjyOzWrPK0Q	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
iPIots1TTUbwre1-gF5oWw	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
-_SWdcU40V-oqfqeWlTSDg	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
nkrWQ-Xiq5WIq0SqidFa-g	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
2eTsFUF_XhyzNav5aQsajA	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
G6_k4_6ndOu5XjBxfcUUHg	t	2030-01-01 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
BBQWGH1vx77oKKSnRThOQg	t	2030-01-11 12:00:00+00	1	011.011	prd_18f492114a92adec7a0d3b622651
h6PSkE1OOcWkR22CdTOsmg	t	2030-01-11 12:00:00+00	1	011.011	prd_18f492114a92adec7a0d3b622651
Mj4nbWcXNUjYNDMSPv2rwg	t	2030-01-11 12:00:00+00	1	011.011	prd_18f492114a92adec7a0d3b622651
YBWxGpLldEdwsGlApDqcxg	t	2030-01-11 12:00:00+00	1	011.011	prd_18f492114a92adec7a0d3b622651
h7g4NCatk8bIJCMa77veCA	t	2030-02-10 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
WgBPv_VQMlhQY5AKTVg9Zg	t	2030-02-10 12:00:00+00	1	011	prd_18f492114a92adec7a0d3b622651
J6lEwmfXmdRWWzY6saZZYg	t	2030-02-10 12:00:00+00	2	012	prd_18f492114a92adec7a0d3b622651
BljKNJQgLQvrIqcCEPjdJg	t	2030-02-10 12:00:00+00	2	012	prd_18f492114a92adec7a0d3b622651
qrzVAz4JTWBjhn7H5SR-Bw	t	2030-02-10 12:00:00+00	1	012	prd_18f492114a92adec7a0d3b622651
lGRhPKo6RRBUh2quPmINsQ	t	2030-02-10 12:00:00+00	1	012	prd_18f492114a92adec7a0d3b622651
rZiILZGN54aw3sQzANAlKw	t	2030-02-10 12:00:00+00	1	012	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
cPNwaz8xMGyWpCl_Eqq6IQ	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
LCFwiBefyne-tuZbIgoFJQ	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
Hqiq-lEfz25rI8pGD0j9xQ	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
VFzsKBSZKkxUxuLR8JwUUQ	t	2030-02-10 12:00:00+00	1	012.011	prd_18f492114a92adec7a0d3b622651
I3g2rPOfrM_IpHTwufTc-w	t	2030-02-10 12:00:00+00	1	012.012	prd_18f492114a92adec7a0d3b622651
-Mf09pGEZwsk16F0Ze7SHg	t	2030-02-10 12:00:00+00	1	012.012	prd_18f492114a92adec7a0d3b622651
8C6JHVee4p5jeJMOEhrJRw	t	2030-02-10 12:00:00+00	1	012.012	prd_18f492114a92adec7a0d3b622651
eMXf7E0fGG22Xl_NbVUWVA	t	2030-02-10 12:00:00+00	1	012.012	prd_18f492114a92adec7a0d3b622651
8FS85kcDnye_nsmeYyF-0g	t	2030-02-10 12:00:00+00	4	012.013	prd_18f492114a92adec7a0d3b622651
dRe5DEwF26UT-iAmDyIy6w	t	2030-02-10 12:00:00+00	4	012.013	prd_18f492114a92adec7a0d3b622651
DOfnLAu2yEIHofi9NbqHcA	t	2029-06-01 00:00:00+00	1	010.019	prd_18f492114a92adec7a0d3b622651
p3HhJ9KpoaQJUV45ydEGaA	t	2029-06-01 00:00:00+00	1	010.019	prd_18f492114a92adec7a0d3b622651
2QHsRwvoU_XfofnbBtpAyw	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
BHpJGtxYOOm769aPTDGYUQ	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
47iXvN3kdGNtk2OrmVZp7Q	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
67rp_L14ppDUShTpXFMmZA	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
vcvhSrTUGIIebrxvNrL59g	t	2030-02-10 12:00:00+00	1	012	prd_18f49211ff1baa600e2880ff5d23
qM-hU3_ZHl85sz7OBV5mEQ	t	2030-02-10 12:00:00+00	1	012	prd_18f49211ff1baa600e2880ff5d23
zEZzuQyx_1fhcpsQtypcZw	t	2030-02-10 12:00:00+00	1	013	prd_18f49211ff1baa600e2880ff5d23
uJz8D1ULDBB3vmxHclwb0w	t	2030-02-10 12:00:00+00	1	013	prd_18f49211ff1baa600e2880ff5d23
2tb8Je-RjerQq-ESkZKXZw	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
9ql9QGxyZ0jdXKrGl6RztQ	t	2030-02-10 12:00:00+00	1	011	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.claims (subject, source, channel, is_release, version, state, numbers, published_at, replaced_at, product_id) FROM stdin;
t0yvwJyPGFKFA-W6-ijZjg	t0yvwJyPGFKFA-W6-ijZjg	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492113afa41e941663fa115d2
TBliSUnn_rQlOg0cg9MZrQ	t0yvwJyPGFKFA-W6-ijZjg	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492113afa41e941663fa115d2
Uu_IEIGkyQbnsyb2Jo2S3g	Uu_IEIGkyQbnsyb2Jo2S3g	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492113afa41e941663fa115d2
X0GusoqUo7gdHENG1n4v2g	Uu_IEIGkyQbnsyb2Jo2S3g	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492113afa41e941663fa115d2
RFMUNeMOEv8qs096InqzFQ	RFMUNeMOEv8qs096InqzFQ	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f4921145046af00638a29d96ef
p3zqjOBK_tMYuaRlZnclXA	RFMUNeMOEv8qs096InqzFQ	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f4921145046af00638a29d96ef
wNnkuvrtaIV_vkP239zahA	wNnkuvrtaIV_vkP239zahA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f4921145046af00638a29d96ef
ROVAqh5K48kNq0ugiW_SYg	wNnkuvrtaIV_vkP239zahA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f4921145046af00638a29d96ef
Xm8TrPFMemjGtu4hF4qpug	Xm8TrPFMemjGtu4hF4qpug	stable	t	1.0.0-amd64	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
tKq-Cq8D9TCoBi82X54xng	Xm8TrPFMemjGtu4hF4qpug	stable	t	1.0.0-amd64	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
Gr7rTLIC_FcrjyOzWrPK0Q	Gr7rTLIC_FcrjyOzWrPK0Q	stable	t	1.0.0-arm64	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
iPIots1TTUbwre1-gF5oWw	Gr7rTLIC_FcrjyOzWrPK0Q	stable	t	1.0.0-arm64	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	9jF3LvkfORj6hL3nHBzCqA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	9jF3LvkfORj6hL3nHBzCqA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
tKq-Cq8D9TCoBi82X54xng	9jF3LvkfORj6hL3nHBzCqA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
iPIots1TTUbwre1-gF5oWw	9jF3LvkfORj6hL3nHBzCqA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
-_SWdcU40V-oqfqeWlTSDg	-_SWdcU40V-oqfqeWlTSDg	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
nkrWQ-Xiq5WIq0SqidFa-g	-_SWdcU40V-oqfqeWlTSDg	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
2eTsFUF_XhyzNav5aQsajA	2eTsFUF_XhyzNav5aQsajA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
G6_k4_6ndOu5XjBxfcUUHg	2eTsFUF_XhyzNav5aQsajA	stable	t	1.0.0	live	011	2030-01-01 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
BBQWGH1vx77oKKSnRThOQg	BBQWGH1vx77oKKSnRThOQg	stable	t	1.1.0	live	011.011	2030-01-11 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
h6PSkE1OOcWkR22CdTOsmg	BBQWGH1vx77oKKSnRThOQg	stable	t	1.1.0	live	011.011	2030-01-11 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
Mj4nbWcXNUjYNDMSPv2rwg	Mj4nbWcXNUjYNDMSPv2rwg	stable	t	1.1.0	live	011.011	2030-01-11 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
YBWxGpLldEdwsGlApDqcxg	Mj4nbWcXNUjYNDMSPv2rwg	stable	t	1.1.0	live	011.011	2030-01-11 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
h7g4NCatk8bIJCMa77veCA	h7g4NCatk8bIJCMa77veCA	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
WgBPv_VQMlhQY5AKTVg9Zg	h7g4NCatk8bIJCMa77veCA	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
J6lEwmfXmdRWWzY6saZZYg	J6lEwmfXmdRWWzY6saZZYg	rc	t	2.0.0-rc1	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
BljKNJQgLQvrIqcCEPjdJg	J6lEwmfXmdRWWzY6saZZYg	rc	t	2.0.0-rc1	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
qrzVAz4JTWBjhn7H5SR-Bw	qrzVAz4JTWBjhn7H5SR-Bw	stable	t	2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
lGRhPKo6RRBUh2quPmINsQ	qrzVAz4JTWBjhn7H5SR-Bw	stable	t	2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
rZiILZGN54aw3sQzANAlKw	rZiILZGN54aw3sQzANAlKw	stable	t	2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
nkrWQ-Xiq5WIq0SqidFa-g	rZiILZGN54aw3sQzANAlKw	stable	t	2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	i7nGHxPHMcubsaKDnMImQA	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	i7nGHxPHMcubsaKDnMImQA	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
cPNwaz8xMGyWpCl_Eqq6IQ	i7nGHxPHMcubsaKDnMImQA	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
LCFwiBefyne-tuZbIgoFJQ	i7nGHxPHMcubsaKDnMImQA	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
Hqiq-lEfz25rI8pGD0j9xQ	Hqiq-lEfz25rI8pGD0j9xQ	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
cPNwaz8xMGyWpCl_Eqq6IQ	Hqiq-lEfz25rI8pGD0j9xQ	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
VFzsKBSZKkxUxuLR8JwUUQ	VFzsKBSZKkxUxuLR8JwUUQ	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
LCFwiBefyne-tuZbIgoFJQ	VFzsKBSZKkxUxuLR8JwUUQ	stable	t	2.1.0	live	012.011	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
8FS85kcDnye_nsmeYyF-0g	8FS85kcDnye_nsmeYyF-0g	beta	t	2.3.0	live	012.013	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
dRe5DEwF26UT-iAmDyIy6w	8FS85kcDnye_nsmeYyF-0g	beta	t	2.3.0	live	012.013	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
DOfnLAu2yEIHofi9NbqHcA	DOfnLAu2yEIHofi9NbqHcA	stable	t	0.9.0	live	010.019	2029-06-01 00:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
p3HhJ9KpoaQJUV45ydEGaA	DOfnLAu2yEIHofi9NbqHcA	stable	t	0.9.0	live	010.019	2029-06-01 00:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
I3g2rPOfrM_IpHTwufTc-w	I3g2rPOfrM_IpHTwufTc-w	stable	t	2.2.0	yanked	012.012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
-Mf09pGEZwsk16F0Ze7SHg	I3g2rPOfrM_IpHTwufTc-w	stable	t	2.2.0	yanked	012.012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
8C6JHVee4p5jeJMOEhrJRw	8C6JHVee4p5jeJMOEhrJRw	stable	t	2.2.0	yanked	012.012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
eMXf7E0fGG22Xl_NbVUWVA	8C6JHVee4p5jeJMOEhrJRw	stable	t	2.2.0	yanked	012.012	2030-02-10 12:00:00+00	\N	prd_18f492114a92adec7a0d3b622651
2QHsRwvoU_XfofnbBtpAyw	2QHsRwvoU_XfofnbBtpAyw	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
BHpJGtxYOOm769aPTDGYUQ	2QHsRwvoU_XfofnbBtpAyw	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
47iXvN3kdGNtk2OrmVZp7Q	47iXvN3kdGNtk2OrmVZp7Q	stable	t	1.0.0-alpine	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
67rp_L14ppDUShTpXFMmZA	47iXvN3kdGNtk2OrmVZp7Q	stable	t	1.0.0-alpine	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
vcvhSrTUGIIebrxvNrL59g	vcvhSrTUGIIebrxvNrL59g	stable	t	ee-2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
qM-hU3_ZHl85sz7OBV5mEQ	vcvhSrTUGIIebrxvNrL59g	stable	t	ee-2.0.0	live	012	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
zEZzuQyx_1fhcpsQtypcZw	zEZzuQyx_1fhcpsQtypcZw	stable	t	3.0.0	draft	013	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
uJz8D1ULDBB3vmxHclwb0w	zEZzuQyx_1fhcpsQtypcZw	stable	t	3.0.0	draft	013	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
2tb8Je-RjerQq-ESkZKXZw	2tb8Je-RjerQq-ESkZKXZw	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
9ql9QGxyZ0jdXKrGl6RztQ	2tb8Je-RjerQq-ESkZKXZw	stable	t	1.0.0	live	011	2030-02-10 12:00:00+00	\N	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.content_links (parent, child, role, product_id) FROM stdin;
akGhAx5-Vv3NEgtmY8Dykw	tKq-Cq8D9TCoBi82X54xng	image	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	iPIots1TTUbwre1-gF5oWw	image	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	BgnjMexy96DurFwJsLaaOw	attachment	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	cPNwaz8xMGyWpCl_Eqq6IQ	file	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	LCFwiBefyne-tuZbIgoFJQ	file	prd_18f492114a92adec7a0d3b622651
\.

COPY public.contents (id, digest, kind, "position", entered_at, blobs, repositories, judges, needs_members, product_id) FROM stdin;
X0GusoqUo7gdHENG1n4v2g	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	image	20300101120000X0GusoqUo7	2030-01-01 12:00:00+00	["sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb", "sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1"]	["free"]	["X0GusoqUo7gdHENG1n4v2g"]	f	prd_18f492113afa41e941663fa115d2
ROVAqh5K48kNq0ugiW_SYg	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	image	20300101120000ROVAqh5K48	2030-01-01 12:00:00+00	["sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03", "sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277"]	["studio"]	["ROVAqh5K48kNq0ugiW_SYg"]	f	prd_18f4921145046af00638a29d96ef
tKq-Cq8D9TCoBi82X54xng	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	image	20300101120000tKq-Cq8D9T	2030-01-01 12:00:00+00	["sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166", "sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2"]	["pro"]	["tKq-Cq8D9TCoBi82X54xng"]	f	prd_18f492114a92adec7a0d3b622651
iPIots1TTUbwre1-gF5oWw	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	image	20300101120000iPIots1TTU	2030-01-01 12:00:00+00	["sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2", "sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f", "sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265"]	["pro"]	["iPIots1TTUbwre1-gF5oWw"]	f	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	bundle	20300101120000akGhAx5-Vv	2030-01-01 12:00:00+00	[]	["pro"]	["akGhAx5-Vv3NEgtmY8Dykw"]	f	prd_18f492114a92adec7a0d3b622651
BgnjMexy96DurFwJsLaaOw	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	image	20300101120000BgnjMexy96	2030-01-01 12:00:00+00	["sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278", "sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39"]	["pro"]	["akGhAx5-Vv3NEgtmY8Dykw"]	f	prd_18f492114a92adec7a0d3b622651
nkrWQ-Xiq5WIq0SqidFa-g	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	image	20300101120000nkrWQ-Xiq5	2030-01-01 12:00:00+00	["sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6", "sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824"]	["pro/agent"]	["nkrWQ-Xiq5WIq0SqidFa-g"]	f	prd_18f492114a92adec7a0d3b622651
h6PSkE1OOcWkR22CdTOsmg	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	image	20300111120000h6PSkE1OOc	2030-01-11 12:00:00+00	["sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c", "sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2"]	["pro"]	["h6PSkE1OOcWkR22CdTOsmg"]	f	prd_18f492114a92adec7a0d3b622651
BljKNJQgLQvrIqcCEPjdJg	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	image	20300210120000BljKNJQgLQ	2030-02-10 12:00:00+00	["sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2", "sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7"]	["pro"]	["BljKNJQgLQvrIqcCEPjdJg"]	f	prd_18f492114a92adec7a0d3b622651
lGRhPKo6RRBUh2quPmINsQ	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	image	20300210120000lGRhPKo6RR	2030-02-10 12:00:00+00	["sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2", "sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261"]	["pro"]	["lGRhPKo6RRBUh2quPmINsQ"]	f	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	bundle	2030021012000019EoDRXZkO	2030-02-10 12:00:00+00	["sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a", "sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2", "sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb"]	["pro"]	["19EoDRXZkO67gNeZ4_TW-A"]	f	prd_18f492114a92adec7a0d3b622651
-Mf09pGEZwsk16F0Ze7SHg	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	image	20300210120000-Mf09pGEZw	2030-02-10 12:00:00+00	["sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3", "sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2"]	["pro"]	["-Mf09pGEZwsk16F0Ze7SHg"]	f	prd_18f492114a92adec7a0d3b622651
dRe5DEwF26UT-iAmDyIy6w	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	image	20300210120000dRe5DEwF26	2030-02-10 12:00:00+00	["sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b", "sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2"]	["pro"]	["dRe5DEwF26UT-iAmDyIy6w"]	f	prd_18f492114a92adec7a0d3b622651
BHpJGtxYOOm769aPTDGYUQ	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	image	20300210120000BHpJGtxYOO	2030-02-10 12:00:00+00	["sha256:92521fc3cbd964bdc9f584a991b89fddaa5754ed1cc96d6d42445338669c1305", "sha256:da4c7b7a69c30f27bc3360d837f7075077fedcb5b239d9e1e24ab479f5dc03ef"]	["suite"]	["BHpJGtxYOOm769aPTDGYUQ"]	f	prd_18f49211ff1baa600e2880ff5d23
67rp_L14ppDUShTpXFMmZA	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	image	2030021012000067rp_L14pp	2030-02-10 12:00:00+00	["sha256:47857b3133c82a51b32838276e66c9b6eedba83a2f34aea86dfd81b657aaf002", "sha256:fa13ad4f77baff9811007b1a393adc555ba67cd3ffc13004ddf318a3e296c434"]	["suite"]	["67rp_L14ppDUShTpXFMmZA"]	f	prd_18f49211ff1baa600e2880ff5d23
qM-hU3_ZHl85sz7OBV5mEQ	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	image	20300210120000qM-hU3_ZHl	2030-02-10 12:00:00+00	["sha256:c0dad72201da8513514ed5ec05512b68ef143a1b7dd0bab1ef29cabe98c279d5", "sha256:f13dd43133805d1ade8c7d95fbe28ab3540a45a329de77d3c6ad8e6348747c76"]	["suite"]	["qM-hU3_ZHl85sz7OBV5mEQ"]	f	prd_18f49211ff1baa600e2880ff5d23
uJz8D1ULDBB3vmxHclwb0w	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	image	20300210120000uJz8D1ULDB	2030-02-10 12:00:00+00	["sha256:05b82025ee37a5706dbccae54f65a213ad596181629683f21b613a372eb477a6", "sha256:c9163ff21f1f2b0390dc48bdda47179718f772f507a7cebceca59ce1a7129029"]	["suite"]	["uJz8D1ULDBB3vmxHclwb0w"]	f	prd_18f49211ff1baa600e2880ff5d23
9ql9QGxyZ0jdXKrGl6RztQ	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	image	203002101200009ql9QGxyZ0	2030-02-10 12:00:00+00	["sha256:3ad4f0db6e2ac554f02ee561520ac316294319743a98a36a8b985f1b5bca4351", "sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2", "sha256:d93bcabfad59e1dacb9bc2e32938cd106ddf2a1259b3f3b1e355a7efc4a35f84"]	["suite/mirrored"]	["9ql9QGxyZ0jdXKrGl6RztQ"]	f	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.credentials (id, user_id, name, secret_hash, product_ids, actions, expires_at, last_used_at, created_at) FROM stdin;
crd_18f4921154e6163500e44ba5d1df	usr_18f4921154884f6fcb43ae3493f7	test	a587dc1bedb5a05ac351d7a3c8e8b1b8c41ba1eb3a149e69c7c72d19c8476748	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f4921157049c1b4111b0a8b0a8	usr_18f4921156a10c78aa59d12cdea1	test	2e1bffff759ce9d1e5548183fa35ac267c5ee3275693ebef4779d862c0398f56	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f49211591b356513de6420f9cf	usr_18f4921158bb6b3d3b1dd556ba3a	test	cba57c89fef5207c27ce99ab7b5d56183cff9d3307198157a4c015237e00cb21	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f492115a85a4703cecd6be1488	usr_18f492115a2d01a63b2cb18edd78	test	79a62196027ac8b1e569bc5a4bc647db63d3c65e69f481d3d4b3ba8f622c2360	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f492115bd5007035cc92d4f851	usr_18f492115b7e3582cfe80080d6b6	test	5859419441c95f10b9fabc6432232e16dbd114d66e014800be02099af23e0620	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f492115dbc1ae9858876153d36	usr_18f492115d627f422c69170fc7e7	test	35e8ca036a03202b5b896c6d62490cbb38a640b05b0abb871c82354cef21bf30	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f492115fcff032571af49ee29e	usr_18f492115f6c8b0f5ac1620f23e1	test	76241cd88bcce94f22dfcba3cad8b16caad8f4afa977fcaa229ca88a7b6722e1	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f4921161f42bb30bf20d49836c	usr_18f49211618fbfe2b77150f2e291	test	5e2154cd3866b5f606a98aeaadbe595a1ed6f1d7876b237ed949476eead6fa2f	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f4921163ce10a3956edeeea180	usr_18f49211636c133466bd8b4b2ba4	test	24d61463c919ceaf4b89f30554b5b4a204b559fca8c8f7bfaae8e9c2c1d03b8c	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f4921165eae4671296a083cad6	usr_18f492116577f113de112fa54679	test	ea462cf4803b4868dbd491d1dc4a0e03521ed4846e7efb79d3c3de85592d8f32	\N	["pull"]	\N	\N	2030-01-01 12:00:00+00
crd_18f492114b9e6397ceb8bf13e820	usr_18f492114b1d553b04be8b557fdf	test	cb72289b4ad8edaf27c087742b9a43dc72a76ce47f0e603c4b379bef7e0efa7f	\N	["pull", "manage"]	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00
crd_18f492114c7eca69684deb374561	usr_18f492114c14a115478a989beefe	test	b5b11fc6fefcf599351b461b5b0b00815dfd31fc5580cffe05a9e0f783a9d837	\N	["pull", "manage"]	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00
crd_18f49211fc92c88184a47005836f	usr_18f49211fbfcb3c020dcd2d1915f	test	1c6e1b58b29310335c7b67c84595d9117216da153d73d8625c95dc1bb0377d6c	\N	["pull"]	\N	\N	2030-02-10 12:00:00+00
crd_18f4921152d5ca5f2d4410f32fe7	usr_18f49211527879c0ba40958da981	test	22a6d5b16f3846ef8e4ba17def90c354ab17bd107a931797568c77628e2f1b18	\N	["pull"]	\N	2030-02-10 12:00:00+00	2030-01-01 12:00:00+00
crd_18f492120427ceeee4841c363cb2	svc_18f492120373609150dcf1e5e8ab	test	b7cdab20fbe42c9438878ea424c9027f7a5ac5ffd667b776ebeb2f616a06b8cd	\N	["pull", "push", "manage"]	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00
crd_18f49212406c3380ee493ae844ca	svc_18f492123fc70bb6f5317555964f	test	03282c5e36d742e0d3b73c9dc0ffb821ac161e8e25c17546d58107c9668ceac1	\N	["pull"]	\N	\N	2030-02-10 12:00:00+00
crd_18f492124d86f64216c4326789ed	usr_18f492115038d2020141d8e3c10c	test	cc3b197d165418539e67e1e5c9f7884efb85aab38f6b77ff005791df3d09d11a	["prd_18f492113afa41e941663fa115d2"]	["pull"]	2030-03-12 12:00:00+00	\N	2030-02-10 12:00:00+00
crd_18f4921139504e4c1b29b1b28770	usr_18f49211388ccf2c6a87246ec67b	bootstrap	86abd4f81fd413b888a4980659a48a323e7eb295ae98219e4233c0fe28b9b5ca	\N	["pull", "push", "delete", "manage"]	\N	2030-02-10 12:01:00+00	2030-01-01 12:00:00+00
crd_18f49211509b4e17a5bd90dfa36d	usr_18f492115038d2020141d8e3c10c	test	40dfafbc1f6d529e2c56a9fa8aa9c54ba358f5d7d34c933bb03d02ff18cd7849	\N	["pull", "manage"]	\N	2030-02-10 12:01:00+00	2030-01-01 12:00:00+00
crd_18f492124bab4750360c55f09a2f	usr_18f492124b3a6f4748f963035900	test	f0054aae2bbc9a48022d8cafd7a2a25f4c0aa09b3dd3ab3b7d8f9f55dc0b0db5	\N	["pull", "manage"]	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00
\.

COPY public.deleted_credentials (id, secret_hash, name, user_id, tenant_id, tenant, deleted_at) FROM stdin;
\.

COPY public.denial_windows (caller, ends_at, count, overflow_id) FROM stdin;
crd_18f4921152d5ca5f2d4410f32fe7	2030-02-10 12:01:00+00	1	aud_18f49211f581473cf0677c9447a4
\.

COPY public.ending_progress (id, done_until) FROM stdin;
1	2030-01-01 12:00:00+00
\.

COPY public.files (release_id, name, superseded, digest, pushed, created_at) FROM stdin;
rel_18f492113c92a9597210a45b0d63	app.zip		sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	f	2030-01-01 12:00:00+00
rel_18f4921145d2487fe05fc85f3b78	app.zip		sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	f	2030-01-01 12:00:00+00
rel_18f49211a2320347a923cf74702d	app.zip		sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	f	2030-01-11 12:00:00+00
rel_18f492119336eac9ba4d26947f2d	app.zip	old_18f49211b74bb297444bbf70fa15	sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	f	2030-01-01 12:00:00+00
rel_18f492119336eac9ba4d26947f2d	app.zip		sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	f	2030-02-10 12:00:00+00
rel_18f49211d14c49d00bec8e5306ba	app.tar		sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	t	2030-02-10 12:00:00+00
rel_18f49211d14c49d00bec8e5306ba	app.zip		sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	t	2030-02-10 12:00:00+00
rel_18f49211d710d8426ed0e639fdf6	app.zip		sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	f	2030-02-10 12:00:00+00
rel_18f49211e80d8549a188cb5ed340	app.zip		sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	f	2030-02-10 12:00:00+00
\.

COPY public.follow_ups (id, name, subject, due_at) FROM stdin;
\.

COPY public.follows (product_id, user_id, channels) FROM stdin;
prd_18f49211ff1baa600e2880ff5d23	usr_18f492124b3a6f4748f963035900	["stable"]
\.

COPY public.grant_sets (id, plan_id, settings, note, created_at, created_by) FROM stdin;
set_18f492116f3f8d46988766b7863a	team	{"product:prd_18f492114a92adec7a0d3b622651": true, "seats": 5}		2030-01-01 12:00:00+00	usr_18f49211388ccf2c6a87246ec67b
set_18f492117192a6011d5fc5827027	team	{"product:prd_18f492114a92adec7a0d3b622651": {"versions": "<2"}, "seats": 10, "sso": true}	New prices	2030-01-01 12:00:00+00	usr_18f492114b1d553b04be8b557fdf
set_18f492117223586e32d458b9d304	team	{"product:prd_18f492114a92adec7a0d3b622651": true, "seats": 25, "sso": true}	New prices	2030-01-01 12:00:00+00	usr_18f492114b1d553b04be8b557fdf
\.

COPY public.grants (id, user_id, tenant_id, kind, target_id, source, source_ref, updates_until, versions, channels, expires_at, revoked_at, expired, created_at, seats, order_id, backfill_id) FROM stdin;
grt_18f492114e060a7df37c174930ac	\N	ten_18f492114cfd41e283764a25b753	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921151800889b47d985e973f	\N	ten_18f4921151001b65cca554fa788d	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921153a1053095a8a627a5b3	\N	ten_18f4921153342eb556c55be6abfa	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921155b5be70160ce5fcd15b	\N	ten_18f49211553ea3dd0ed9a66d9604	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921157d21a0d7aabf921e293	\N	ten_18f492115762f81b4bed4a27f1dc	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492115c8a1b09b95b02cca896	\N	ten_18f492115c1f1342e320884b7581	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492115e7b557b201676a1a6d9	\N	ten_18f492115e08996aba7674e1fcb5	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921160a845e41f3206be92ec	\N	ten_18f492116033b8bcbe9d3189eb99	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921162b69f410518fbf5b8b7	\N	ten_18f49211625283144e91c3fb3da1	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f49211649af808dbd2ff79b369	\N	ten_18f49211642e3cb66cd6b1902f54	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f49211669516303ccb6ba3909b	usr_18f492115038d2020141d8e3c10c	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	\N	\N	\N	2031-01-01 12:00:00+00	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f49211676dc8b81839ddb20b18	usr_18f49211527879c0ba40958da981	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	2030-01-21 12:00:00+00	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492116832f55c2b856da2b760	usr_18f4921154884f6fcb43ae3493f7	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	\N	>=2,<3	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492116964a08bf9c9b2be7886	usr_18f4921156a10c78aa59d12cdea1	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	\N	\N	["stable"]	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492116a11a3541ad5ff16dee6	usr_18f49211636c133466bd8b4b2ba4	\N	product	prd_18f492114a92adec7a0d3b622651	trial	\N	\N	\N	\N	2030-01-15 12:00:00+00	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492116adbfee01a2e61b2ff66	usr_18f492116577f113de112fa54679	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f492116b9863b5ac0f836861a4	usr_18f49211618fbfe2b77150f2e291	\N	product	prd_18f492114a92adec7a0d3b622651	admin	\N	\N	\N	\N	\N	2030-01-01 12:00:00+00	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921170207d8a58a3193f988f	\N	ten_18f492115762f81b4bed4a27f1dc	plan	team	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921170d90a1141c857e1db8c	\N	ten_18f492115e08996aba7674e1fcb5	plan	team	admin	\N	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	\N	\N
grt_18f4921181ef3d1b0354ef8c0bc1	\N	ten_18f492115ad83b213a5dc8fa01a1	product	prd_18f492114a92adec7a0d3b622651	stripe	sub_00002	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	ord_18f49211816bcabed346dbca1f16	\N
grt_18f4921181ef63c6ea3b3d33efbe	\N	ten_18f492115ad83b213a5dc8fa01a1	membership	\N	stripe	sub_00002	\N	\N	\N	\N	\N	f	2030-01-01 12:00:00+00	\N	ord_18f49211816bcabed346dbca1f16	\N
grt_18f49211867c673261de11a7c551	\N	ten_18f4921159735bc5606bf7f68117	product	prd_18f492114a92adec7a0d3b622651	stripe	sub_00010	\N	\N	\N	\N	2030-02-10 12:00:00+00	f	2030-01-01 12:00:00+00	\N	ord_18f49211864bbae13d17aa980c3c	\N
grt_18f49211867c87b8821356dd8861	\N	ten_18f4921159735bc5606bf7f68117	membership	\N	stripe	sub_00010	\N	\N	\N	\N	2030-02-10 12:00:00+00	f	2030-01-01 12:00:00+00	\N	ord_18f49211864bbae13d17aa980c3c	\N
grt_18f49211b615208d7d2070fc41e4	\N	ten_18f4921159735bc5606bf7f68117	membership	\N	fallback	sub_00010/price_pro	2030-01-31 12:00:00+00	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	\N
grt_18f49211b61541319a187eace174	\N	ten_18f4921159735bc5606bf7f68117	product	prd_18f492114a92adec7a0d3b622651	fallback	sub_00010/price_pro	2030-01-31 12:00:00+00	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	\N
grt_18f49211f88b7d0bee7512de377b	usr_18f492114b1d553b04be8b557fdf	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c0ba78e623d027583	usr_18f492114c14a115478a989beefe	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c1f93e9430db18d15	usr_18f492115038d2020141d8e3c10c	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c6cd418acae4c01fc	usr_18f49211527879c0ba40958da981	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c7b4f5e947a81cb40	usr_18f4921154884f6fcb43ae3493f7	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c893431b083b37ced	usr_18f4921156a10c78aa59d12cdea1	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88c98139f6e9f872b71	usr_18f4921158bb6b3d3b1dd556ba3a	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88cad2bcdc750cd11fb	usr_18f492115a2d01a63b2cb18edd78	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88cc24db5fabca8aa70	usr_18f492115b7e3582cfe80080d6b6	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88cd480271e3ee04744	usr_18f492115d627f422c69170fc7e7	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88ce41ed13861de0b95	usr_18f492115f6c8b0f5ac1620f23e1	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88cf36be06751bd2b44	usr_18f49211618fbfe2b77150f2e291	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211f88d0268defc265863d8	usr_18f49211636c133466bd8b4b2ba4	\N	product	prd_18f4921145046af00638a29d96ef	backfill	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	bkf_18f49211f6c12480163129a4c0da
grt_18f49211fa4e18c4f6fd8923fada	\N	ten_18f49211f99b5325eba0ec6d5af3	membership	\N	admin	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	\N
grt_18f4921204e35ac1a4c2e1f9621f	svc_18f492120373609150dcf1e5e8ab	\N	product	prd_18f49211ff1baa600e2880ff5d23	admin	\N	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	\N	\N
grt_18f492123be07740951d661c2606	\N	ten_18f492123af0e200dc2a126d8f92	membership	\N	admin	PO-7	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	3	ord_18f492123b90e56a5b58c16a19f8	\N
grt_18f492123be0992ff5851aa66fab	\N	ten_18f492123af0e200dc2a126d8f92	product	prd_18f49211ff1baa600e2880ff5d23	admin	PO-7	\N	<2	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	ord_18f492123b90e56a5b58c16a19f8	\N
grt_18f49212414d42afeae8f829a48c	\N	ten_18f4921240fce1a057e11e96e9c5	membership	\N	trial	\N	\N	\N	\N	2030-02-19 12:00:00+00	\N	f	2030-02-10 12:00:00+00	\N	ord_18f49212412fcc7fa3dda9a83d36	\N
grt_18f49212414d5d2edc1e20327f77	\N	ten_18f4921240fce1a057e11e96e9c5	product	prd_18f49211ff1baa600e2880ff5d23	trial	\N	\N	\N	\N	2030-02-19 12:00:00+00	\N	f	2030-02-10 12:00:00+00	\N	ord_18f49212412fcc7fa3dda9a83d36	\N
grt_18f492124a36b0512937acc2ef3a	\N	ten_18f4921244fcd4d8cf5285c69622	membership	\N	stripe	cs_00021	\N	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	ord_18f492124a00d12fe7fc5b433810	\N
grt_18f492124a36cef6741c51d09271	\N	ten_18f4921244fcd4d8cf5285c69622	product	prd_18f49211ff1baa600e2880ff5d23	stripe	cs_00021	2031-02-10 12:00:00+00	\N	\N	\N	\N	f	2030-02-10 12:00:00+00	\N	ord_18f492124a00d12fe7fc5b433810	\N
\.

COPY public.held_back (tenant_id, product_id, last_at) FROM stdin;
ten_18f4921151001b65cca554fa788d	prd_18f492114a92adec7a0d3b622651	2030-02-10 12:00:00+00
\.

COPY public.holding_parts (holding, part, kind, key, product_id) FROM stdin;
t0yvwJyPGFKFA-W6-ijZjg	TBliSUnn_rQlOg0cg9MZrQ	file	1.0.0//	prd_18f492113afa41e941663fa115d2
Uu_IEIGkyQbnsyb2Jo2S3g	X0GusoqUo7gdHENG1n4v2g	image	1.0.0//	prd_18f492113afa41e941663fa115d2
RFMUNeMOEv8qs096InqzFQ	p3zqjOBK_tMYuaRlZnclXA	file	1.0.0//	prd_18f4921145046af00638a29d96ef
wNnkuvrtaIV_vkP239zahA	ROVAqh5K48kNq0ugiW_SYg	image	1.0.0//	prd_18f4921145046af00638a29d96ef
Xm8TrPFMemjGtu4hF4qpug	tKq-Cq8D9TCoBi82X54xng	image	1.0.0//amd64/	prd_18f492114a92adec7a0d3b622651
Gr7rTLIC_FcrjyOzWrPK0Q	iPIots1TTUbwre1-gF5oWw	image	1.0.0//arm64/	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	akGhAx5-Vv3NEgtmY8Dykw	bundle	1.0.0//	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	tKq-Cq8D9TCoBi82X54xng	image	1.0.0//	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	iPIots1TTUbwre1-gF5oWw	image	1.0.0//	prd_18f492114a92adec7a0d3b622651
weCmkPRU5IhItCC6CQlBGA	akGhAx5-Vv3NEgtmY8Dykw	bundle	=1/	prd_18f492114a92adec7a0d3b622651
weCmkPRU5IhItCC6CQlBGA	tKq-Cq8D9TCoBi82X54xng	image	=1/	prd_18f492114a92adec7a0d3b622651
weCmkPRU5IhItCC6CQlBGA	iPIots1TTUbwre1-gF5oWw	image	=1/	prd_18f492114a92adec7a0d3b622651
i8iyEzKgcYWQDN0QUE9qiw	akGhAx5-Vv3NEgtmY8Dykw	bundle	=latest/	prd_18f492114a92adec7a0d3b622651
i8iyEzKgcYWQDN0QUE9qiw	tKq-Cq8D9TCoBi82X54xng	image	=latest/	prd_18f492114a92adec7a0d3b622651
i8iyEzKgcYWQDN0QUE9qiw	iPIots1TTUbwre1-gF5oWw	image	=latest/	prd_18f492114a92adec7a0d3b622651
-_SWdcU40V-oqfqeWlTSDg	nkrWQ-Xiq5WIq0SqidFa-g	image	1.0.0//	prd_18f492114a92adec7a0d3b622651
2eTsFUF_XhyzNav5aQsajA	G6_k4_6ndOu5XjBxfcUUHg	file	1.0.0//	prd_18f492114a92adec7a0d3b622651
BBQWGH1vx77oKKSnRThOQg	h6PSkE1OOcWkR22CdTOsmg	image	1.1.0//	prd_18f492114a92adec7a0d3b622651
h93iAJaIQb52kdELNF-M3A	h6PSkE1OOcWkR22CdTOsmg	image	=1/	prd_18f492114a92adec7a0d3b622651
8JN4z5zg2k1wwpgAibPafw	h6PSkE1OOcWkR22CdTOsmg	image	=latest/	prd_18f492114a92adec7a0d3b622651
Mj4nbWcXNUjYNDMSPv2rwg	YBWxGpLldEdwsGlApDqcxg	file	1.1.0//	prd_18f492114a92adec7a0d3b622651
h7g4NCatk8bIJCMa77veCA	WgBPv_VQMlhQY5AKTVg9Zg	file	1.0.0//	prd_18f492114a92adec7a0d3b622651
J6lEwmfXmdRWWzY6saZZYg	BljKNJQgLQvrIqcCEPjdJg	image	2.0.0/rc.1/	prd_18f492114a92adec7a0d3b622651
qrzVAz4JTWBjhn7H5SR-Bw	lGRhPKo6RRBUh2quPmINsQ	image	2.0.0//	prd_18f492114a92adec7a0d3b622651
tm2_opU7cKR5-NHAxuBRPg	lGRhPKo6RRBUh2quPmINsQ	image	=2/	prd_18f492114a92adec7a0d3b622651
hEXokJdtP1IM5vHYkt5d7g	lGRhPKo6RRBUh2quPmINsQ	image	=latest/	prd_18f492114a92adec7a0d3b622651
rZiILZGN54aw3sQzANAlKw	nkrWQ-Xiq5WIq0SqidFa-g	image	2.0.0//	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	19EoDRXZkO67gNeZ4_TW-A	bundle	2.1.0//	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	cPNwaz8xMGyWpCl_Eqq6IQ	file	2.1.0//	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	LCFwiBefyne-tuZbIgoFJQ	file	2.1.0//	prd_18f492114a92adec7a0d3b622651
Hqiq-lEfz25rI8pGD0j9xQ	cPNwaz8xMGyWpCl_Eqq6IQ	file	2.1.0//	prd_18f492114a92adec7a0d3b622651
VFzsKBSZKkxUxuLR8JwUUQ	LCFwiBefyne-tuZbIgoFJQ	file	2.1.0//	prd_18f492114a92adec7a0d3b622651
I3g2rPOfrM_IpHTwufTc-w	-Mf09pGEZwsk16F0Ze7SHg	image	2.2.0//	prd_18f492114a92adec7a0d3b622651
JkebJ8WV2cAPBtMblOCYmA	-Mf09pGEZwsk16F0Ze7SHg	image	=2/	prd_18f492114a92adec7a0d3b622651
OwuIfhfC5pOKe2r6kRwN9w	-Mf09pGEZwsk16F0Ze7SHg	image	=latest/	prd_18f492114a92adec7a0d3b622651
8C6JHVee4p5jeJMOEhrJRw	eMXf7E0fGG22Xl_NbVUWVA	file	2.2.0//	prd_18f492114a92adec7a0d3b622651
8FS85kcDnye_nsmeYyF-0g	dRe5DEwF26UT-iAmDyIy6w	image	2.3.0//	prd_18f492114a92adec7a0d3b622651
DOfnLAu2yEIHofi9NbqHcA	p3HhJ9KpoaQJUV45ydEGaA	file	0.9.0//	prd_18f492114a92adec7a0d3b622651
2QHsRwvoU_XfofnbBtpAyw	BHpJGtxYOOm769aPTDGYUQ	image	1.0.0//	prd_18f49211ff1baa600e2880ff5d23
8Np5Mu1i6JPoi4-xfLiu4g	BHpJGtxYOOm769aPTDGYUQ	image	=latest/	prd_18f49211ff1baa600e2880ff5d23
47iXvN3kdGNtk2OrmVZp7Q	67rp_L14ppDUShTpXFMmZA	image	1.0.0//alpine/	prd_18f49211ff1baa600e2880ff5d23
vcvhSrTUGIIebrxvNrL59g	qM-hU3_ZHl85sz7OBV5mEQ	image	2.0.0//ee-/	prd_18f49211ff1baa600e2880ff5d23
edKjZjKuraDFvvo7DbBBvg	qM-hU3_ZHl85sz7OBV5mEQ	image	=latest/	prd_18f49211ff1baa600e2880ff5d23
zEZzuQyx_1fhcpsQtypcZw	uJz8D1ULDBB3vmxHclwb0w	image	3.0.0//	prd_18f49211ff1baa600e2880ff5d23
2tb8Je-RjerQq-ESkZKXZw	9ql9QGxyZ0jdXKrGl6RztQ	image	1.0.0//	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.holdings (id, repository, name, digest, place, "position", version, key, base, numbering, placed_at, modified_at, updated_at, replaced_at, published_at, is_current, in_release, deleted, gone, superseded, unpublished, yanked, fit_place, fit_from, fit_to, state, channel, withdrawn_with, product_id) FROM stdin;
t0yvwJyPGFKFA-W6-ijZjg		app.zip	sha256:e848fcac7b561456d95d3a28095f5deab83816e6119438dfab7a46680114ef31	bugn1ocbmWLICsrx_yzI7A	18f492113dfa4db18dd3f4bd780a	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492113afa41e941663fa115d2
weCmkPRU5IhItCC6CQlBGA	pro	1	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	8n_kZTf3x9xKjCUn-HlLlQ	18f492119563d5fefa82c879247d	1	=1/	=1/	=1/	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	2030-01-11 12:00:00+00	\N	f	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlk~	mll~	\N	\N	\N	prd_18f492114a92adec7a0d3b622651
Uu_IEIGkyQbnsyb2Jo2S3g	free	1.0.0	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	DEz5saBd98TdUrumL7mHRA	18f492114390918e11d1ccea2b2c	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	xH2x6YdYX3DoiyfuAgDqrA	mllomlmomll~	mll~	live	stable	\N	prd_18f492113afa41e941663fa115d2
RFMUNeMOEv8qs096InqzFQ		app.zip	sha256:4b40c312801f7ff08f972d7f831c356df2065ea15983a34460ce6039879eae03	RRfMmMZXh_rngdPLmHpGPg	18f49211465b41ef53bba63f1df7	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f4921145046af00638a29d96ef
wNnkuvrtaIV_vkP239zahA	studio	1.0.0	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	RJQ8fso5-77z3rzwXIyzOA	18f49211494d59c9ef401a34399f	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	axL6s2zbULk2CYgO_NkQDQ	mllomlmomll~	mll~	live	stable	\N	prd_18f4921145046af00638a29d96ef
Xm8TrPFMemjGtu4hF4qpug	pro	1.0.0-amd64	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	dpcVsfxxqBDFFxK_tL4qDg	18f492118ad3c6817e4f8adc8ce9	1.0.0-amd64	1.0.0//amd64/	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	f2GnCYkxmPdgbpQhXuUxdw	mllomlmomll~	mll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
-_SWdcU40V-oqfqeWlTSDg	pro/agent	1.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	HGv2h_sxQC0XSnc_L0ZGFw	18f492119b63f23689207000bd10	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	O5jNst2JRMSuOtXogDPV2Q	mllomlmomll~	mll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
Gr7rTLIC_FcrjyOzWrPK0Q	pro	1.0.0-arm64	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	y2nGNSma6OXJKNT3Bum0YA	18f4921190b8ce8cd2de897e74ac	1.0.0-arm64	1.0.0//arm64/	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	4PYKyT190Q5SvnHwBkESCg	mllomlmomll~	mll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
9jF3LvkfORj6hL3nHBzCqA	pro	1.0.0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	iObv-ILxXwJ3KmgO51Rxcw	18f49211937fadb5970ce001f580	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	\N	2030-01-01 12:00:00+00	t	t	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mllomlmomll~	mll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
2eTsFUF_XhyzNav5aQsajA		app.zip	sha256:b151ec5fc1edf52c66b3a06ea8473a742255411457d6264e94a9e8048ed40a4a	jStkypbHkSfvouhpGaelcg	18f492119de0cf1accc567acfa16	1.0.0	1.0.0//	1.0.0//	011	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	2030-02-10 12:00:00+00	2030-01-01 12:00:00+00	f	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
h7g4NCatk8bIJCMa77veCA		app.zip	sha256:ad51ae690f8d211fb09d5f8b8a9dec9b26ebe1184a85a879806d0bcde1e66113	jStkypbHkSfvouhpGaelcg	18f49211b7a432bee99de652feb6	1.0.0	1.0.0//	1.0.0//	011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
i8iyEzKgcYWQDN0QUE9qiw	pro	latest	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	TLX_D5XqCD4CDPddSFZ_VA	18f492119697ed03c66218d68d35	latest	=latest/	=latest/	=latest/	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\N	2030-01-11 12:00:00+00	\N	f	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw			\N	stable	\N	prd_18f492114a92adec7a0d3b622651
BBQWGH1vx77oKKSnRThOQg	pro	1.1.0	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	YvyIajvYgfp9RkmFLE-uIQ	18f49211a26abc7dafeb8a488cc3	1.1.0	1.1.0//	1.1.0//	011.011	2030-01-11 12:00:00+00	2030-01-11 12:00:00+00	\N	\N	2030-01-11 12:00:00+00	t	t	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mllomllomll~	mllomll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
h93iAJaIQb52kdELNF-M3A	pro	1	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	8n_kZTf3x9xKjCUn-HlLlQ	18f49211a7cb8c8879920d53efbb	1	=1/	=1/	=1/	2030-01-11 12:00:00+00	2030-01-11 12:00:00+00	\N	\N	\N	t	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlk~	mll~	\N	\N	\N	prd_18f492114a92adec7a0d3b622651
Mj4nbWcXNUjYNDMSPv2rwg		app.zip	sha256:fbd597a590f488f11af3d9bc1bb35ccface4c43c11537960876604dca31c2a1a	58cCNQhh4DHaj7g1hDepMw	18f49211aee86af8275215be98a4	1.1.0	1.1.0//	1.1.0//	011.011	2030-01-11 12:00:00+00	2030-01-11 12:00:00+00	\N	\N	2030-01-11 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
qrzVAz4JTWBjhn7H5SR-Bw	pro	2.0.0	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	bqQhbjIShbvGzuYaOLfElw	18f49211c27de95047a30412046b	2.0.0	2.0.0//	2.0.0//	012	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlkomlmomll~	mlk~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
J6lEwmfXmdRWWzY6saZZYg	pro	2.0.0-rc1	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	0ZgJb6jDmwwEoe6qvmsipQ	18f49211bdaed3a1a6deee640c44	2.0.0-rc1	2.0.0/rc.1/	2.0.0/rc.1/	012	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	B4BRpPGpOuunQezIhF4ppQ	mlkomlmomll~	mlk~	live	rc	\N	prd_18f492114a92adec7a0d3b622651
hEXokJdtP1IM5vHYkt5d7g	pro	latest	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	TLX_D5XqCD4CDPddSFZ_VA	18f49211ca5336cf6c2b251ae94f	latest	=latest/	=latest/	=latest/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	\N	f	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw			\N	stable	\N	prd_18f492114a92adec7a0d3b622651
8JN4z5zg2k1wwpgAibPafw	pro	latest	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	TLX_D5XqCD4CDPddSFZ_VA	18f49211ad38631f728f57c0d42f	latest	=latest/	=latest/	=latest/	2030-01-11 12:00:00+00	2030-01-11 12:00:00+00	\N	2030-02-10 12:00:00+00	\N	f	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw			\N	stable	\N	prd_18f492114a92adec7a0d3b622651
rZiILZGN54aw3sQzANAlKw	pro/agent	2.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	AkTYvUBXXdMKBuvktoXTfQ	18f49211cdcd6a32c5f84c5ff0c2	2.0.0	2.0.0//	2.0.0//	012	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	O5jNst2JRMSuOtXogDPV2Q	mlkomlmomll~	mlk~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
tm2_opU7cKR5-NHAxuBRPg	pro	2	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	8P9Ev9tslYcMXNZydQOT6A	18f49211c66bc0d882997fa222c0	2	=2/	=2/	=2/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	\N	f	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlj~	mlk~	\N	\N	\N	prd_18f492114a92adec7a0d3b622651
i7nGHxPHMcubsaKDnMImQA	pro	2.1.0	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	YfRDaRWmrhIQ0Uhi5DsnfQ	18f49211d19087867bf1dbf95e3f	2.1.0	2.1.0//	2.1.0//	012.011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlkomllomll~	mlkomll~	live	stable	\N	prd_18f492114a92adec7a0d3b622651
DOfnLAu2yEIHofi9NbqHcA		app.zip	sha256:c9055afcab23653bdfad90c3e0ea30187a58cd5358484ea7e0f9b5fa2c85b8f9	5dfx8pWdJzjip4IFT_0fSQ	18f49211e88955b63e6bdb9155a6	0.9.0	0.9.0//	0.9.0//	010.019	2030-02-10 12:00:00+00	2030-02-10 12:00:03+00	\N	\N	2029-06-01 00:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
Hqiq-lEfz25rI8pGD0j9xQ		app.tar	sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	ZdktuV4kmsNtFp1AM2zhUw	18f49211d32d1d0e9fcd88f45628	2.1.0	2.1.0//	2.1.0//	012.011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
VFzsKBSZKkxUxuLR8JwUUQ		app.zip	sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	sy66_138cgDh3PEn4ZNmxg	18f49211d3a2985beae572586c9b	2.1.0	2.1.0//	2.1.0//	012.011	2030-02-10 12:00:00+00	2030-02-10 12:00:01+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	\N	\N	\N	live	stable	\N	prd_18f492114a92adec7a0d3b622651
47iXvN3kdGNtk2OrmVZp7Q	suite	1.0.0-alpine	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	iwD_8ukBFemYsfDp552Vkg	18f492121139356fc19984080260	1.0.0-alpine	1.0.0//alpine/	1.0.0//	011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	CIM5BSMjTQALZ8TsBNjidQ	mllomlmomll~	mll~	live	stable	\N	prd_18f49211ff1baa600e2880ff5d23
JkebJ8WV2cAPBtMblOCYmA	pro	2	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	8P9Ev9tslYcMXNZydQOT6A	18f49211db52b0ece8be9f0899b4	2	=2/	=2/	=2/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	\N	t	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlj~	mlk~	\N	\N	\N	prd_18f492114a92adec7a0d3b622651
OwuIfhfC5pOKe2r6kRwN9w	pro	latest	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	TLX_D5XqCD4CDPddSFZ_VA	18f49211df13490425f8a1659ebc	latest	=latest/	=latest/	=latest/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	\N	t	f	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw			\N	stable	\N	prd_18f492114a92adec7a0d3b622651
I3g2rPOfrM_IpHTwufTc-w	pro	2.2.0	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	yTJGOr3u9Tz9F2T_5TWn5w	18f49211d74fb105728cddb0c240	2.2.0	2.2.0//	2.2.0//	012.012	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	t	73e8Nkk6g91zPx2Xm16aWw	mlkomlkomll~	mlkomlk~	yanked	stable	2.2.0//	prd_18f492114a92adec7a0d3b622651
8FS85kcDnye_nsmeYyF-0g	pro	2.3.0	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	JKZE-s5stBKce3ddxswlFA	18f49211e4743438c6e8f7793bc9	2.3.0	2.3.0//	2.3.0//	012.013	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	73e8Nkk6g91zPx2Xm16aWw	mlkomljomll~	mlkomlj~	live	beta	\N	prd_18f492114a92adec7a0d3b622651
8C6JHVee4p5jeJMOEhrJRw		app.zip	sha256:153b49c87b563ab9f1f3101a1a969c04e21318865f091c15fe0d36cee6975c07	0TvdcKlQ0zC4h9dwob-uYQ	18f49211e10cb7429df6c28c99a1	2.2.0	2.2.0//	2.2.0//	012.012	2030-02-10 12:00:00+00	2030-02-10 12:00:02+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	t	\N	\N	\N	yanked	stable	2.2.0//	prd_18f492114a92adec7a0d3b622651
zEZzuQyx_1fhcpsQtypcZw	suite	3.0.0	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	6K1MtSVLQPAqoKdoEhjE9A	18f492121ccd9794f55c24152488	3.0.0	3.0.0//	3.0.0//	013	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	VCgIXfD4ueI-bH_uQOpsHw	mljomlmomll~	mlj~	draft	stable	\N	prd_18f49211ff1baa600e2880ff5d23
2QHsRwvoU_XfofnbBtpAyw	suite	1.0.0	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	EnVyZ1iFGS6Fd0iTCLByfw	18f492120a01842da1b55ede8a8a	1.0.0	1.0.0//	1.0.0//	011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	VCgIXfD4ueI-bH_uQOpsHw	mllomlmomll~	mll~	live	stable	\N	prd_18f49211ff1baa600e2880ff5d23
vcvhSrTUGIIebrxvNrL59g	suite	ee-2.0.0	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	x58AXuDnY6Jzh1xc2aFw9A	18f4921214c29f83b52ce78a7948	ee-2.0.0	2.0.0//ee-/	2.0.0//	012	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	HUkMH3du_0bCWKQrIEnIXQ	mlkomlmomll~	mlk~	live	stable	\N	prd_18f49211ff1baa600e2880ff5d23
2tb8Je-RjerQq-ESkZKXZw	suite/mirrored	1.0.0	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	Oha12kMYD3CBkme8PE4Dcw	18f4921235d4ece11846173c265c	1.0.0	1.0.0//	1.0.0//	011	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	t	t	f	f	f	f	f	aXMcCb98RMcsTchpOifbtA	mllomlmomll~	mll~	live	stable	\N	prd_18f49211ff1baa600e2880ff5d23
8Np5Mu1i6JPoi4-xfLiu4g	suite	latest	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	rNnEEDbfxAqfe2pZ30UkrQ	18f492120e2746d5da4a6fdb81bf	latest	=latest/	=latest/	=latest/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	\N	f	f	f	f	f	f	f	VCgIXfD4ueI-bH_uQOpsHw			\N	stable	\N	prd_18f49211ff1baa600e2880ff5d23
edKjZjKuraDFvvo7DbBBvg	suite	latest	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	rNnEEDbfxAqfe2pZ30UkrQ	18f492121911a049e9168dfd5583	latest	=latest/	=latest/	=latest/	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	\N	\N	t	f	f	f	f	f	f	VCgIXfD4ueI-bH_uQOpsHw			\N	stable	\N	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.imported_people (email_hash, tenant_id) FROM stdin;
\.

COPY public.invitations (id, tenant_id, email, role, token_hash, expires_at, created_at, created_by, linked_by, folded_email) FROM stdin;
inv_18f492123e0e1e7818f62fc5923b	ten_18f492123af0e200dc2a126d8f92	kari@example.com	tenant_admin	4cd2629565eaaae8025cce0bb5c68e592e7da840b56aeca1308388145ef6175f	2030-02-17 12:00:00+00	2030-02-10 12:00:00+00	usr_18f49211388ccf2c6a87246ec67b	\N	kari@example.com
\.

COPY public.job_runs (name, due_at) FROM stdin;
send-webhooks	2030-02-10 12:00:05+00
mirror	2030-02-10 12:00:05+00
\.

COPY public.license_keys (id, public_key, private_key, signs, created_at) FROM stdin;
lk_18f492120266e1be842f28b3a16a	G9o_DykOPFQFueLtgcg0umfSzJbnf1noTS97aASBjh0	PhRM_SM2Qv70346rnUoGS5jxaMUzk1p0zx077X0UVh4	t	2030-02-10 12:00:00+00
\.

COPY public.logins (user_id, password_hash, totp_secret, totp_step) FROM stdin;
usr_18f492115038d2020141d8e3c10c	$argon2id$v=19$m=19456,t=2,p=1$gnh1mYML8mwSxZwwZuUiWg$imLLda2u9ynKDBa6toqLN9P+x1bFcGkWmHYLUEqz9hg	\N	\N
\.

COPY public.loose_objects (key, keep_until) FROM stdin;
\.

COPY public.manifest_parts (repository_id, manifest, digest) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb
rep_18f4921140a70fee0b2d2123271a	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1
rep_18f4921147c23e6d0122988e033c	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277
rep_18f4921147c23e6d0122988e033c	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03
rep_18f49211876f6ed8be4c800f187e	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51
rep_18f49211876f6ed8be4c800f187e	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166
rep_18f49211876f6ed8be4c800f187e	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265
rep_18f49211876f6ed8be4c800f187e	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f
rep_18f49211876f6ed8be4c800f187e	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616
rep_18f49211876f6ed8be4c800f187e	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193
rep_18f49211876f6ed8be4c800f187e	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278
rep_18f49211876f6ed8be4c800f187e	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39
rep_18f4921199d3f386c11f8a8b2899	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824
rep_18f4921199d3f386c11f8a8b2899	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6
rep_18f49211876f6ed8be4c800f187e	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca
rep_18f49211876f6ed8be4c800f187e	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c
rep_18f49211876f6ed8be4c800f187e	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7
rep_18f49211876f6ed8be4c800f187e	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7
rep_18f49211876f6ed8be4c800f187e	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261
rep_18f49211876f6ed8be4c800f187e	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b
rep_18f49211876f6ed8be4c800f187e	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2
rep_18f49211876f6ed8be4c800f187e	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb
rep_18f49211876f6ed8be4c800f187e	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a
rep_18f49211876f6ed8be4c800f187e	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3
rep_18f49211876f6ed8be4c800f187e	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9
rep_18f49211876f6ed8be4c800f187e	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f49211876f6ed8be4c800f187e	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092
rep_18f49211876f6ed8be4c800f187e	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b
rep_18f49211876f6ed8be4c800f187e	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f4921207d7724e41d3c0da6a7b	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	sha256:da4c7b7a69c30f27bc3360d837f7075077fedcb5b239d9e1e24ab479f5dc03ef
rep_18f4921207d7724e41d3c0da6a7b	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	sha256:92521fc3cbd964bdc9f584a991b89fddaa5754ed1cc96d6d42445338669c1305
rep_18f4921207d7724e41d3c0da6a7b	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	sha256:47857b3133c82a51b32838276e66c9b6eedba83a2f34aea86dfd81b657aaf002
rep_18f4921207d7724e41d3c0da6a7b	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	sha256:fa13ad4f77baff9811007b1a393adc555ba67cd3ffc13004ddf318a3e296c434
rep_18f4921207d7724e41d3c0da6a7b	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	sha256:f13dd43133805d1ade8c7d95fbe28ab3540a45a329de77d3c6ad8e6348747c76
rep_18f4921207d7724e41d3c0da6a7b	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	sha256:c0dad72201da8513514ed5ec05512b68ef143a1b7dd0bab1ef29cabe98c279d5
rep_18f4921207d7724e41d3c0da6a7b	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	sha256:c9163ff21f1f2b0390dc48bdda47179718f772f507a7cebceca59ce1a7129029
rep_18f4921207d7724e41d3c0da6a7b	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	sha256:05b82025ee37a5706dbccae54f65a213ad596181629683f21b613a372eb477a6
rep_18f4921232ca1be506799f5a18cb	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	sha256:d93bcabfad59e1dacb9bc2e32938cd106ddf2a1259b3f3b1e355a7efc4a35f84
rep_18f4921232ca1be506799f5a18cb	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2
rep_18f4921232ca1be506799f5a18cb	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	sha256:3ad4f0db6e2ac554f02ee561520ac316294319743a98a36a8b985f1b5bca4351
\.

COPY public.manifests (repository_id, digest, media_type, size, depth, subject, artifact_type, annotations, created_at, kept_at, content) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	application/vnd.oci.image.manifest.v1+json	411	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a33383730356662306465373762313664333230656132316232656634303466346161343539636339386164336635623031323064633231363234343735656562222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a62386230653866333865333737613138333864313235383063383932393566656530653738306366373838343836306232613131653637376435633763356431222c202273697a65223a2031307d5d7d
rep_18f4921147c23e6d0122988e033c	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	application/vnd.oci.image.manifest.v1+json	411	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a38333537623436653234346331346265313031653033306232373034656430333662323334346463326663303165363633343531303937653837393530323737222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a33343065306565366262303834343266376439613434353235663634613237326632303135333265356234633966373132653663336435663931376335623033222c202273697a65223a2031327d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a34626634336439306638316235396338353639373233633366343038376265633461343438376239613538383533386534633933333661363763333163313636222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a35383631333134643766636362333963323139323137333234306561623434666133356361363634323632303163613261636430363330613632353864643531222c202273697a65223a20357d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a64666266636462343861623861316632383132383339633034383662616339623833613630653437636335353963636431313033333566386565393634323166222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a66363931363239353066323335653363646262616433336631663931326431613530346265393064386133376430303263373335643666336533383832323635222c202273697a65223a20357d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a32376161383639316464376633333838616239633237326539626135363530643765363232346638613833643465363438616637386266363464373664366537222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a64646131386130653231616534376335336234333039343334636263303261653862663736346661383361366465666262373139343331323432373232616137222c202273697a65223a20397d5d7d
rep_18f4921199d3f386c11f8a8b2899	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	application/vnd.oci.image.manifest.v1+json	410	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-01 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a32663632626361343864386433363932663439396235393438393733616236316436333831353933306235393530306233326437613763656538376533316636222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a64346630626335613239646530366235313066396161343238663165656462613932363031326235393166656637613531386537373661376339626431383234222c202273697a65223a20357d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:9260062a4d6c8bd5e9640a7e5edd1cf63403a06cea2fa90faf832f09ffa61f6e	application/vnd.oci.image.manifest.v1+json	632	0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	application/vnd.dev.sigstore.bundle	\N	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a62666436653531306337353032376663363463363037316363343534333933336465623264623134656532636238653633373831616337313336643831623339222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a31613266633236646337656135613261343734386237636232623165663139336439366162326339396639333039326636396536333037356232386431323738222c202273697a65223a20397d5d2c20227375626a656374223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e696e6465782e76312b6a736f6e222c2022646967657374223a20227368613235363a66646633623735636465383564663439663564323165303266643435666335373333383732396534636365346135393864633033366139663231346261353438222c202273697a65223a203531377d2c2022617274696661637454797065223a20226170706c69636174696f6e2f766e642e6465762e73696773746f72652e62756e646c65227d
rep_18f49211876f6ed8be4c800f187e	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	application/vnd.oci.image.index.v1+json	517	1	\N	\N	\N	2030-01-01 12:00:00+00	2030-01-11 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e696e6465782e76312b6a736f6e222c20226d616e696665737473223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022646967657374223a20227368613235363a38363066306666333264653439303466376364613665326563356233396433353636643965373236396561333531346561366466313962666435616265313933222c202273697a65223a203536342c2022706c6174666f726d223a207b226f73223a20226c696e7578222c2022617263686974656374757265223a2022616d643634227d7d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022646967657374223a20227368613235363a31353133636364346532323036303166363833663766613832636262393664643432303638306666316361643664316563333864366236356336656631363136222c202273697a65223a203536342c2022706c6174666f726d223a207b226f73223a20226c696e7578222c2022617263686974656374757265223a202261726d3634227d7d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-01-11 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a36346634376230356163323233356236663862636336626561376639323039343734663836616562613031386132613764623239663562626666616339333063222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a37666264323130656265633131663635613937313930656639303037393563346238646133383035616633663561316238643164323732353536623239326361222c202273697a65223a20357d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	application/vnd.oci.image.manifest.v1+json	734	0	\N	application/vnd.unknown.artifact.v1	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e656d7074792e76312b6a736f6e222c2022646967657374223a20227368613235363a34343133366661333535623336373861313134366164313666376538363439653934666234666332316665373765383331306330363066363163616166663861222c202273697a65223a20327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a39306165626165333135363735636266303436313264653466376435383734383530663438653062386464383262656362656161343763613933663565626662222c202273697a65223a20332c2022616e6e6f746174696f6e73223a207b226f72672e6f70656e636f6e7461696e6572732e696d6167652e7469746c65223a20226170702e746172227d7d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a34613730666539616136343336653032633264656133343066626431653335326534656632643863653663613532616432356434623935343731666338626632222c202273697a65223a20332c2022616e6e6f746174696f6e73223a207b226f72672e6f70656e636f6e7461696e6572732e696d6167652e7469746c65223a20226170702e7a6970227d7d5d2c2022617274696661637454797065223a20226170706c69636174696f6e2f766e642e756e6b6e6f776e2e61727469666163742e7631227d
rep_18f4921232ca1be506799f5a18cb	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	application/vnd.oci.image.manifest.v1+json	563	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a33616434663064623665326163353534663032656535363135323061633331363239343331393734336139386133366138623938356631623562636134333531222c202273697a65223a2033387d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a64393362636162666164353965316461636239626332653332393338636431303664646632613132353962336633623165333535613765666334613335663834222c202273697a65223a20387d5d7d
rep_18f4921207d7724e41d3c0da6a7b	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	application/vnd.oci.image.manifest.v1+json	411	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a66613133616434663737626166663938313130303762316133393361646335353562613637636433666663313330303464646633313861336532393663343334222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a34373835376233313333633832613531623332383338323736653636633962366565646261383361326633346165613836646664383162363537616166303032222c202273697a65223a2031327d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a36333730363636663465323038653465326238646365393237353164303635353933363965376238313637343737333938383261353464353830326438376233222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63373965633463303033623232336630656663636435303466306362383164396633613330316531303937623439393365623836303739326238366331636639222c202273697a65223a20387d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a31383931636464376439663339363166393866313163646337326230373231373664633664616666366664303562316130326662363265366533313264643962222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a66323261626436373733616232333238363933323161643462316534376163306339303866656266346633613262643130633830363631343066373431323631222c202273697a65223a20357d5d7d
rep_18f49211876f6ed8be4c800f187e	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	application/vnd.oci.image.manifest.v1+json	564	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a35333665363835303563633436306539376636366634383431393835333566633933633638373764303966366635373163633933633330613130313537333362222c202273697a65223a203136327d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63616536363231373266643435306262306364373130613736393037396330356266633564386533356566613635373665646337643033373761666464346132222c202273697a65223a20347d2c207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a35393735636631626261343332333931633934363637663538383632323566363933373763306161386239666132316664646662323163383962636639303932222c202273697a65223a20377d5d7d
rep_18f4921207d7724e41d3c0da6a7b	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	application/vnd.oci.image.manifest.v1+json	410	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a63306461643732323031646138353133353134656435656330353531326236386566313433613162376464306261623165663239636162653938633237396435222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a66313364643433313333383035643161646538633764393566626532386162333534306134356133323964653737643363366164386536333438373437633736222c202273697a65223a20387d5d7d
rep_18f4921207d7724e41d3c0da6a7b	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	application/vnd.oci.image.manifest.v1+json	410	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a64613463376237613639633330663237626333333630643833376637303735303737666564636235623233396439653165323461623437396635646330336566222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a39323532316663336362643936346264633966353834613939316238396664646161353735346564316363393664366434323434353333383636396331333035222c202273697a65223a20357d5d7d
rep_18f4921207d7724e41d3c0da6a7b	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	application/vnd.oci.image.manifest.v1+json	410	0	\N	application/vnd.oci.image.config.v1+json	\N	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\\x7b22736368656d6156657273696f6e223a20322c20226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6d616e69666573742e76312b6a736f6e222c2022636f6e666967223a207b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e636f6e6669672e76312b6a736f6e222c2022646967657374223a20227368613235363a30356238323032356565333761353730366462636361653534663635613231336164353936313831363239363833663231623631336133373265623437376136222c202273697a65223a2038377d2c20226c6179657273223a205b7b226d6564696154797065223a20226170706c69636174696f6e2f766e642e6f63692e696d6167652e6c617965722e76312e746172222c2022646967657374223a20227368613235363a63393136336666323166316632623033393064633438626464613437313739373138663737326635303761376365626365636135396365316137313239303239222c202273697a65223a20357d5d7d
\.

COPY public.new_versions (product_id, key, waiting_since) FROM stdin;
\.

COPY public.notice_opt_outs (user_id, notice) FROM stdin;
usr_18f492124b3a6f4748f963035900	access_ending
\.

COPY public.notice_switches (notice, on_since) FROM stdin;
\.

COPY public.orders (id, tenant_id, product_ids, plan, expires_at, updates_until, versions, channels, seats, trial, reference, sold_as, ended_at, created_at, stripe_id, trial_until, folded_reference) FROM stdin;
ord_18f49211816bcabed346dbca1f16	ten_18f492115ad83b213a5dc8fa01a1	["prd_18f492114a92adec7a0d3b622651"]	\N	\N	\N	\N	\N	\N	f	\N	{}	\N	2030-01-01 12:00:00+00	sub_00002	\N	\N
ord_18f49211864bbae13d17aa980c3c	ten_18f4921159735bc5606bf7f68117	["prd_18f492114a92adec7a0d3b622651"]	\N	\N	\N	\N	\N	\N	f	\N	{}	2030-02-10 12:00:00+00	2030-01-01 12:00:00+00	sub_00010	\N	\N
ord_18f492123b90e56a5b58c16a19f8	ten_18f492123af0e200dc2a126d8f92	["prd_18f49211ff1baa600e2880ff5d23"]	\N	\N	\N	<2	\N	3	f	PO-7	{"versions": "<2", "channels": null, "plan": null, "expires_at": null, "updates_until": null, "seats": 3, "trial": false, "product_ids": ["prd_18f49211ff1baa600e2880ff5d23"]}	\N	2030-02-10 12:00:00+00	\N	\N	po-7
ord_18f49212412fcc7fa3dda9a83d36	ten_18f4921240fce1a057e11e96e9c5	["prd_18f49211ff1baa600e2880ff5d23"]	\N	2030-02-19 12:00:00+00	\N	\N	\N	\N	t	\N	{"versions": null, "channels": null, "plan": null, "expires_at": "2030-02-19T12:00:00Z", "updates_until": null, "seats": null, "trial": true, "product_ids": ["prd_18f49211ff1baa600e2880ff5d23"]}	\N	2030-02-10 12:00:00+00	\N	\N	\N
ord_18f492124a00d12fe7fc5b433810	ten_18f4921244fcd4d8cf5285c69622	["prd_18f49211ff1baa600e2880ff5d23"]	\N	\N	2031-02-10 12:00:00+00	\N	\N	\N	f	\N	{}	\N	2030-02-10 12:00:00+00	cs_00021	\N	\N
\.

COPY public.pairing (id, turn, origin, run, addresses) FROM stdin;
f2f00ac697bf47b1353b0d9dac20b419	0	16384/16466/7723307908885624137	1798222752.197106	["f8ef967b292db16ae57aad1c92b4914e"]
\.

COPY public.paths (place, rank, judge, earliest, channels, lowest, owner, bundle, product_id) FROM stdin;
bugn1ocbmWLICsrx_yzI7A	le7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
Vb-gnomLR5uE5kqAgtGoGw	0mll|d|||~01.0.0//bugn1ocbmWLICsrx_yzI7Ale7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
H8l4JysSOsmQfJQa07bWXg	app.ziple7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
free prd_18f492113afa41e941663fa115d2	+81>le7idkllj:dk<dhdfklm<ih;m9gj~app.ziple7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
_E8aqPlPaK7blNtF_TQqxw	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllj:dk<dhdfklm<ih;m9gj~le7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
Mh7uPXk0R9XyeWx6rsn7dw	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllj:dk<dhdfklm<ih;m9gj~le7idkllj97<i9;le99j7i;9fem<~	t0yvwJyPGFKFA-W6-ijZjg	2030-01-01 12:00:00+00	1	011	t0yvwJyPGFKFA-W6-ijZjg	\N	prd_18f492113afa41e941663fa115d2
X0GusoqUo7gdHENG1n4v2g	20300101120000X0GusoqUo7	X0GusoqUo7gdHENG1n4v2g	2030-01-01 12:00:00+00	1	011	X0GusoqUo7gdHENG1n4v2g	\N	prd_18f492113afa41e941663fa115d2
y3tVJnMvsDGMzkzK75kCAg	20300101120000X0GusoqUo7	X0GusoqUo7gdHENG1n4v2g	2030-01-01 12:00:00+00	1	011	X0GusoqUo7gdHENG1n4v2g	\N	prd_18f492113afa41e941663fa115d2
MtMp3vu11iW4UmVk04GfUw	20300101120000X0GusoqUo7	X0GusoqUo7gdHENG1n4v2g	2030-01-01 12:00:00+00	1	011	X0GusoqUo7gdHENG1n4v2g	\N	prd_18f492113afa41e941663fa115d2
KCq6DelQFe16T1_2ckRxmw	20300101120000X0GusoqUo7	X0GusoqUo7gdHENG1n4v2g	2030-01-01 12:00:00+00	1	011	X0GusoqUo7gdHENG1n4v2g	\N	prd_18f492113afa41e941663fa115d2
DEz5saBd98TdUrumL7mHRA	le7idkllijdmdle8ll9l::8<k;k:~	Uu_IEIGkyQbnsyb2Jo2S3g	2030-01-01 12:00:00+00	1	011	Uu_IEIGkyQbnsyb2Jo2S3g	\N	prd_18f492113afa41e941663fa115d2
Vb-gnomLR5uE5kqAgtGoGw	0mll|d|||~01.0.0//DEz5saBd98TdUrumL7mHRAle7idkllijdmdle8ll9l::8<k;k:~	Uu_IEIGkyQbnsyb2Jo2S3g	2030-01-01 12:00:00+00	1	011	Uu_IEIGkyQbnsyb2Jo2S3g	\N	prd_18f492113afa41e941663fa115d2
PFa6xyB8Qpl8nd96xzNx0A	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllj:dk<dhdfklm<ih;m9gj~le7idkllijdmdle8ll9l::8<k;k:~	Uu_IEIGkyQbnsyb2Jo2S3g	2030-01-01 12:00:00+00	1	011	Uu_IEIGkyQbnsyb2Jo2S3g	\N	prd_18f492113afa41e941663fa115d2
xH2x6YdYX3DoiyfuAgDqrA	mll|d|||~le7idkllijdmdle8ll9l::8<k;k:~	Uu_IEIGkyQbnsyb2Jo2S3g	2030-01-01 12:00:00+00	1	011	Uu_IEIGkyQbnsyb2Jo2S3g	\N	prd_18f492113afa41e941663fa115d2
RRfMmMZXh_rngdPLmHpGPg	le7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
TIMkNc88eCGMA8xb5dDTLQ	0mll|d|||~01.0.0//RRfMmMZXh_rngdPLmHpGPgle7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
pydooZddO_kiEw8kACveDw	app.ziple7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
studio prd_18f4921145046af00638a29d96ef	+81>le7idkllih9kief78mh7:eh7j;fe~app.ziple7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
Ug155NS4d_zi-X7-InfpeA	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllih9kief78mh7:eh7j;fe~le7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
ygxQsrrdcOegSqfhRzOmAA	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllih9kief78mh7:eh7j;fe~le7idklligh;il87hj;;<gj7l97f~	RFMUNeMOEv8qs096InqzFQ	2030-01-01 12:00:00+00	1	011	RFMUNeMOEv8qs096InqzFQ	\N	prd_18f4921145046af00638a29d96ef
ROVAqh5K48kNq0ugiW_SYg	20300101120000ROVAqh5K48	ROVAqh5K48kNq0ugiW_SYg	2030-01-01 12:00:00+00	1	011	ROVAqh5K48kNq0ugiW_SYg	\N	prd_18f4921145046af00638a29d96ef
H7CuQED-UCpwz9l_xRrFPg	20300101120000ROVAqh5K48	ROVAqh5K48kNq0ugiW_SYg	2030-01-01 12:00:00+00	1	011	ROVAqh5K48kNq0ugiW_SYg	\N	prd_18f4921145046af00638a29d96ef
dLp2ZMl_69-8Z1il1P9bPg	20300101120000ROVAqh5K48	ROVAqh5K48kNq0ugiW_SYg	2030-01-01 12:00:00+00	1	011	ROVAqh5K48kNq0ugiW_SYg	\N	prd_18f4921145046af00638a29d96ef
RoW2l8A4PjfOcg8Q-wVOUA	20300101120000ROVAqh5K48	ROVAqh5K48kNq0ugiW_SYg	2030-01-01 12:00:00+00	1	011	ROVAqh5K48kNq0ugiW_SYg	\N	prd_18f4921145046af00638a29d96ef
RJQ8fso5-77z3rzwXIyzOA	le7idkllidi9hd:d87iml<jijdd7~	wNnkuvrtaIV_vkP239zahA	2030-01-01 12:00:00+00	1	011	wNnkuvrtaIV_vkP239zahA	\N	prd_18f4921145046af00638a29d96ef
TIMkNc88eCGMA8xb5dDTLQ	0mll|d|||~01.0.0//RJQ8fso5-77z3rzwXIyzOAle7idkllidi9hd:d87iml<jijdd7~	wNnkuvrtaIV_vkP239zahA	2030-01-01 12:00:00+00	1	011	wNnkuvrtaIV_vkP239zahA	\N	prd_18f4921145046af00638a29d96ef
i8lhGTORidDpTp9aHCnmkg	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idkllih9kief78mh7:eh7j;fe~le7idkllidi9hd:d87iml<jijdd7~	wNnkuvrtaIV_vkP239zahA	2030-01-01 12:00:00+00	1	011	wNnkuvrtaIV_vkP239zahA	\N	prd_18f4921145046af00638a29d96ef
axL6s2zbULk2CYgO_NkQDQ	mll|d|||~le7idkllidi9hd:d87iml<jijdd7~	wNnkuvrtaIV_vkP239zahA	2030-01-01 12:00:00+00	1	011	wNnkuvrtaIV_vkP239zahA	\N	prd_18f4921145046af00638a29d96ef
tKq-Cq8D9TCoBi82X54xng	20300101120000tKq-Cq8D9T	tKq-Cq8D9TCoBi82X54xng	2030-01-01 12:00:00+00	1	011	tKq-Cq8D9TCoBi82X54xng	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300101120000tKq-Cq8D9T	tKq-Cq8D9TCoBi82X54xng	2030-01-01 12:00:00+00	1	011	tKq-Cq8D9TCoBi82X54xng	\N	prd_18f492114a92adec7a0d3b622651
SSipWN-ZudSX1rvEmQfSLg	20300101120000tKq-Cq8D9T	tKq-Cq8D9TCoBi82X54xng	2030-01-01 12:00:00+00	1	011	tKq-Cq8D9TCoBi82X54xng	\N	prd_18f492114a92adec7a0d3b622651
txJTp2GPjj9GVMtzGkAitQ	20300101120000tKq-Cq8D9T	tKq-Cq8D9TCoBi82X54xng	2030-01-01 12:00:00+00	1	011	tKq-Cq8D9TCoBi82X54xng	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300101120000tKq-Cq8D9T	tKq-Cq8D9TCoBi82X54xng	2030-01-01 12:00:00+00	1	011	tKq-Cq8D9TCoBi82X54xng	\N	prd_18f492114a92adec7a0d3b622651
dpcVsfxxqBDFFxK_tL4qDg	le7idklle<9j:gelf8i7e<9:e:8d~	Xm8TrPFMemjGtu4hF4qpug	2030-01-01 12:00:00+00	1	011	Xm8TrPFMemjGtu4hF4qpug	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~1mllomlmomlmnn<09mkgin~1.0.0//amd64/dpcVsfxxqBDFFxK_tL4qDgle7idklle<9j:gelf8i7e<9:e:8d~	Xm8TrPFMemjGtu4hF4qpug	2030-01-01 12:00:00+00	1	011	Xm8TrPFMemjGtu4hF4qpug	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	1mll|d|||<09mkgi|kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklle<eidfd;;<jlif<9mjil~le7idklle<9j:gelf8i7e<9:e:8d~	Xm8TrPFMemjGtu4hF4qpug	2030-01-01 12:00:00+00	1	011	Xm8TrPFMemjGtu4hF4qpug	\N	prd_18f492114a92adec7a0d3b622651
f2GnCYkxmPdgbpQhXuUxdw	mll|d|||<09mkgi~le7idklle<9j:gelf8i7e<9:e:8d~	Xm8TrPFMemjGtu4hF4qpug	2030-01-01 12:00:00+00	1	011	Xm8TrPFMemjGtu4hF4qpug	\N	prd_18f492114a92adec7a0d3b622651
iPIots1TTUbwre1-gF5oWw	20300101120000iPIots1TTU	iPIots1TTUbwre1-gF5oWw	2030-01-01 12:00:00+00	1	011	iPIots1TTUbwre1-gF5oWw	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300101120000iPIots1TTU	iPIots1TTUbwre1-gF5oWw	2030-01-01 12:00:00+00	1	011	iPIots1TTUbwre1-gF5oWw	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300101120000iPIots1TTU	iPIots1TTUbwre1-gF5oWw	2030-01-01 12:00:00+00	1	011	iPIots1TTUbwre1-gF5oWw	\N	prd_18f492114a92adec7a0d3b622651
ciWl6H4rwIQ2Udf2BtZF3g	20300101120000iPIots1TTU	iPIots1TTUbwre1-gF5oWw	2030-01-01 12:00:00+00	1	011	iPIots1TTUbwre1-gF5oWw	\N	prd_18f492114a92adec7a0d3b622651
oNmnlSKreDpm531R5A44lg	20300101120000iPIots1TTU	iPIots1TTUbwre1-gF5oWw	2030-01-01 12:00:00+00	1	011	iPIots1TTUbwre1-gF5oWw	\N	prd_18f492114a92adec7a0d3b622651
y2nGNSma6OXJKNT3Bum0YA	le7idklldm;e:8e:9k98edf8fi<:~	Gr7rTLIC_FcrjyOzWrPK0Q	2030-01-01 12:00:00+00	1	011	Gr7rTLIC_FcrjyOzWrPK0Q	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~1mllomlmomlmnn<+0mkgin~1.0.0//arm64/y2nGNSma6OXJKNT3Bum0YAle7idklldm;e:8e:9k98edf8fi<:~	Gr7rTLIC_FcrjyOzWrPK0Q	2030-01-01 12:00:00+00	1	011	Gr7rTLIC_FcrjyOzWrPK0Q	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	1mll|d|||<+0mkgi|kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldmf9<m7emh8h7;8jj8m7~le7idklldm;e:8e:9k98edf8fi<:~	Gr7rTLIC_FcrjyOzWrPK0Q	2030-01-01 12:00:00+00	1	011	Gr7rTLIC_FcrjyOzWrPK0Q	\N	prd_18f492114a92adec7a0d3b622651
4PYKyT190Q5SvnHwBkESCg	mll|d|||<+0mkgi~le7idklldm;e:8e:9k98edf8fi<:~	Gr7rTLIC_FcrjyOzWrPK0Q	2030-01-01 12:00:00+00	1	011	Gr7rTLIC_FcrjyOzWrPK0Q	\N	prd_18f492114a92adec7a0d3b622651
akGhAx5-Vv3NEgtmY8Dykw	20300101120000akGhAx5-Vv	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	akGhAx5-Vv3NEgtmY8Dykw	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300101120000akGhAx5-Vv	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	akGhAx5-Vv3NEgtmY8Dykw	\N	prd_18f492114a92adec7a0d3b622651
iObv-ILxXwJ3KmgO51Rxcw	le7idklldjf7<9;hdfm:8mml7hem~	9jF3LvkfORj6hL3nHBzCqA	2030-01-01 12:00:00+00	1	011	9jF3LvkfORj6hL3nHBzCqA	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~01.0.0//iObv-ILxXwJ3KmgO51Rxcwle7idklldjf7<9;hdfm:8mml7hem~	9jF3LvkfORj6hL3nHBzCqA	2030-01-01 12:00:00+00	1	011	9jF3LvkfORj6hL3nHBzCqA	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idklldjf7<9;hdfm:8mml7hem~	9jF3LvkfORj6hL3nHBzCqA	2030-01-01 12:00:00+00	1	011	9jF3LvkfORj6hL3nHBzCqA	\N	prd_18f492114a92adec7a0d3b622651
73e8Nkk6g91zPx2Xm16aWw	mll|d|||~le7idklldjf7<9;hdfm:8mml7hem~	9jF3LvkfORj6hL3nHBzCqA	2030-01-01 12:00:00+00	1	011	9jF3LvkfORj6hL3nHBzCqA	\N	prd_18f492114a92adec7a0d3b622651
8n_kZTf3x9xKjCUn-HlLlQ	le7idklldhgj9h787<ek:efdkif9~	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	weCmkPRU5IhItCC6CQlBGA	\N	prd_18f492114a92adec7a0d3b622651
TLX_D5XqCD4CDPddSFZ_VA	le7idklldgdf89mj:ggkle9ge9jh~	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	i8iyEzKgcYWQDN0QUE9qiw	\N	prd_18f492114a92adec7a0d3b622651
BgnjMexy96DurFwJsLaaOw	20300101120000BgnjMexy96	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	BgnjMexy96DurFwJsLaaOw	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300101120000BgnjMexy96	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	BgnjMexy96DurFwJsLaaOw	\N	prd_18f492114a92adec7a0d3b622651
L9AclmcEhNUrds8Er0q_ew	20300101120000BgnjMexy96	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	BgnjMexy96DurFwJsLaaOw	\N	prd_18f492114a92adec7a0d3b622651
14dgLBeG4oo-sPVlYdnAeQ	20300101120000BgnjMexy96	akGhAx5-Vv3NEgtmY8Dykw	2030-01-01 12:00:00+00	1	011	BgnjMexy96DurFwJsLaaOw	\N	prd_18f492114a92adec7a0d3b622651
nkrWQ-Xiq5WIq0SqidFa-g	20300101120000nkrWQ-Xiq5	nkrWQ-Xiq5WIq0SqidFa-g	2030-01-01 12:00:00+00	1	011	nkrWQ-Xiq5WIq0SqidFa-g	\N	prd_18f492114a92adec7a0d3b622651
o3K1PWDM47_ZPKvGge6TWA	20300101120000nkrWQ-Xiq5	nkrWQ-Xiq5WIq0SqidFa-g	2030-01-01 12:00:00+00	1	011	nkrWQ-Xiq5WIq0SqidFa-g	\N	prd_18f492114a92adec7a0d3b622651
nOkr0ycpChpVyeY2eTLrnw	20300101120000nkrWQ-Xiq5	nkrWQ-Xiq5WIq0SqidFa-g	2030-01-01 12:00:00+00	1	011	nkrWQ-Xiq5WIq0SqidFa-g	\N	prd_18f492114a92adec7a0d3b622651
Nf4TnLskKIZKv_Ay3RJmew	20300101120000nkrWQ-Xiq5	nkrWQ-Xiq5WIq0SqidFa-g	2030-01-01 12:00:00+00	1	011	nkrWQ-Xiq5WIq0SqidFa-g	\N	prd_18f492114a92adec7a0d3b622651
HGv2h_sxQC0XSnc_L0ZGFw	le7idklld;gj7kjgedkmfmmm;9lm~	-_SWdcU40V-oqfqeWlTSDg	2030-01-01 12:00:00+00	1	011	-_SWdcU40V-oqfqeWlTSDg	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~01.0.0//HGv2h_sxQC0XSnc_L0ZGFwle7idklld;gj7kjgedkmfmmm;9lm~	-_SWdcU40V-oqfqeWlTSDg	2030-01-01 12:00:00+00	1	011	-_SWdcU40V-oqfqeWlTSDg	\N	prd_18f492114a92adec7a0d3b622651
jEVTd2YkYbKTRHl6ECXokA	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idklld;gj7kjgedkmfmmm;9lm~	-_SWdcU40V-oqfqeWlTSDg	2030-01-01 12:00:00+00	1	011	-_SWdcU40V-oqfqeWlTSDg	\N	prd_18f492114a92adec7a0d3b622651
O5jNst2JRMSuOtXogDPV2Q	mll|d|||~le7idklld;gj7kjgedkmfmmm;9lm~	-_SWdcU40V-oqfqeWlTSDg	2030-01-01 12:00:00+00	1	011	-_SWdcU40V-oqfqeWlTSDg	\N	prd_18f492114a92adec7a0d3b622651
jStkypbHkSfvouhpGaelcg	le7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~01.0.0//jStkypbHkSfvouhpGaelcgle7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
AWOCdH93sSM3Jkkanims7w	app.ziple7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idklldjjg8<:d;<i9kgdif7k9~app.ziple7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idklld98m:7l<:::hgf<:7<lg~	2eTsFUF_XhyzNav5aQsajA	2030-01-01 12:00:00+00	1	011	2eTsFUF_XhyzNav5aQsajA	\N	prd_18f492114a92adec7a0d3b622651
h6PSkE1OOcWkR22CdTOsmg	20300111120000h6PSkE1OOc	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h6PSkE1OOcWkR22CdTOsmg	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300111120000h6PSkE1OOc	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h6PSkE1OOcWkR22CdTOsmg	\N	prd_18f492114a92adec7a0d3b622651
6eWu4sBUv3eZWcSNv7wEkA	20300111120000h6PSkE1OOc	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h6PSkE1OOcWkR22CdTOsmg	\N	prd_18f492114a92adec7a0d3b622651
1OZRkPWDLLco9ZNaq4QHAQ	20300111120000h6PSkE1OOc	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h6PSkE1OOcWkR22CdTOsmg	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300111120000h6PSkE1OOc	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h6PSkE1OOcWkR22CdTOsmg	\N	prd_18f492114a92adec7a0d3b622651
YvyIajvYgfp9RkmFLE-uIQ	le7idkll<kg<;:f9<78;e<iee::j~	BBQWGH1vx77oKKSnRThOQg	2030-01-11 12:00:00+00	1	011.011	BBQWGH1vx77oKKSnRThOQg	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mllomll|d|||~01.1.0//YvyIajvYgfp9RkmFLE-uIQle7idkll<kg<;:f9<78;e<iee::j~	BBQWGH1vx77oKKSnRThOQg	2030-01-11 12:00:00+00	1	011.011	BBQWGH1vx77oKKSnRThOQg	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	0mllomll|d||||kmjmpmlpllIlkcmmcmmommmmmmrmmcmm+81>le7idkll<kjkmjif<dkj:7fifmk9~le7idkll<kg<;:f9<78;e<iee::j~	BBQWGH1vx77oKKSnRThOQg	2030-01-11 12:00:00+00	1	011.011	BBQWGH1vx77oKKSnRThOQg	\N	prd_18f492114a92adec7a0d3b622651
73e8Nkk6g91zPx2Xm16aWw	mllomll|d|||~le7idkll<kg<;:f9<78;e<iee::j~	BBQWGH1vx77oKKSnRThOQg	2030-01-11 12:00:00+00	1	011.011	BBQWGH1vx77oKKSnRThOQg	\N	prd_18f492114a92adec7a0d3b622651
8n_kZTf3x9xKjCUn-HlLlQ	le7idkll<f:;e:eefddkm9hj87;;~	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	h93iAJaIQb52kdELNF-M3A	\N	prd_18f492114a92adec7a0d3b622651
TLX_D5XqCD4CDPddSFZ_VA	le7idkll<9jegjl7fke7hf:m9ik7~	h6PSkE1OOcWkR22CdTOsmg	2030-01-11 12:00:00+00	1	011.011	8JN4z5zg2k1wwpgAibPafw	\N	prd_18f492114a92adec7a0d3b622651
58cCNQhh4DHaj7g1hDepMw	le7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mllomll|d|||~01.1.0//58cCNQhh4DHaj7g1hDepMwle7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
IpL3TaLEFe_mjIY1TtomSA	app.ziple7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idkll<kjkmjif<dkj:7fifmk9~app.ziple7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mllomll|d||||kmjmpmlpllIlkcmmcmmommmmmmrmmcmm+81>le7idkll<kjkmjif<dkj:7fifmk9~le7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mllomll|d||||kmjmpmlpllIlkcmmcmmommmmmmrmmcmm+81>le7idkll<kjkmjif<dkj:7fifmk9~le7idkll<88eg<7ekfhklh;8de<i~	Mj4nbWcXNUjYNDMSPv2rwg	2030-01-11 12:00:00+00	1	011.011	Mj4nbWcXNUjYNDMSPv2rwg	\N	prd_18f492114a92adec7a0d3b622651
jStkypbHkSfvouhpGaelcg	le7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mll|d|||~01.0.0//jStkypbHkSfvouhpGaelcgle7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
AWOCdH93sSM3Jkkanims7w	app.ziple7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idklldjjg8<:d;<i9kgdif7k9~app.ziple7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mll|d||||kmjmpmlpmlIlkcmmcmmommmmmmrmmcmm+81>le7idklldjjg8<:d;<i9kgdif7k9~le7idkll;f<ijk;88dd98ghk78;g~	h7g4NCatk8bIJCMa77veCA	2030-02-10 12:00:00+00	1	011	h7g4NCatk8bIJCMa77veCA	\N	prd_18f492114a92adec7a0d3b622651
BljKNJQgLQvrIqcCEPjdJg	20300210120000BljKNJQgLQ	BljKNJQgLQvrIqcCEPjdJg	2030-02-10 12:00:00+00	2	012	BljKNJQgLQvrIqcCEPjdJg	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300210120000BljKNJQgLQ	BljKNJQgLQvrIqcCEPjdJg	2030-02-10 12:00:00+00	2	012	BljKNJQgLQvrIqcCEPjdJg	\N	prd_18f492114a92adec7a0d3b622651
5ckTRab5MkBG9jrWt8EfAw	20300210120000BljKNJQgLQ	BljKNJQgLQvrIqcCEPjdJg	2030-02-10 12:00:00+00	2	012	BljKNJQgLQvrIqcCEPjdJg	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300210120000BljKNJQgLQ	BljKNJQgLQvrIqcCEPjdJg	2030-02-10 12:00:00+00	2	012	BljKNJQgLQvrIqcCEPjdJg	\N	prd_18f492114a92adec7a0d3b622651
pmxbnpbH8Spi1EVz6pPOig	20300210120000BljKNJQgLQ	BljKNJQgLQvrIqcCEPjdJg	2030-02-10 12:00:00+00	2	012	BljKNJQgLQvrIqcCEPjdJg	\N	prd_18f492114a92adec7a0d3b622651
0ZgJb6jDmwwEoe6qvmsipQ	le7idkll;9<89j<l<g9888gim:ii~	J6lEwmfXmdRWWzY6saZZYg	2030-02-10 12:00:00+00	2	012	J6lEwmfXmdRWWzY6saZZYg	\N	prd_18f492114a92adec7a0d3b622651
0kDaDy0PH_IqUABXiayoWA	0mlk|j|+:omll||~02.0.0/rc.1/0ZgJb6jDmwwEoe6qvmsipQle7idkll;9<89j<l<g9888gim:ii~	J6lEwmfXmdRWWzY6saZZYg	2030-02-10 12:00:00+00	2	012	J6lEwmfXmdRWWzY6saZZYg	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	3kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll;9hjh:lh8h;gji;:9khl~le7idkll;9<89j<l<g9888gim:ii~	J6lEwmfXmdRWWzY6saZZYg	2030-02-10 12:00:00+00	2	012	J6lEwmfXmdRWWzY6saZZYg	\N	prd_18f492114a92adec7a0d3b622651
B4BRpPGpOuunQezIhF4ppQ	mlk|j|+:omll||~le7idkll;9<89j<l<g9888gim:ii~	J6lEwmfXmdRWWzY6saZZYg	2030-02-10 12:00:00+00	2	012	J6lEwmfXmdRWWzY6saZZYg	\N	prd_18f492114a92adec7a0d3b622651
lGRhPKo6RRBUh2quPmINsQ	20300210120000lGRhPKo6RR	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	lGRhPKo6RRBUh2quPmINsQ	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300210120000lGRhPKo6RR	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	lGRhPKo6RRBUh2quPmINsQ	\N	prd_18f492114a92adec7a0d3b622651
qmBduH-yTgteRaVoxTKrFQ	20300210120000lGRhPKo6RR	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	lGRhPKo6RRBUh2quPmINsQ	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300210120000lGRhPKo6RR	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	lGRhPKo6RRBUh2quPmINsQ	\N	prd_18f492114a92adec7a0d3b622651
wOfBOSo1RkzE7nrXkPv5og	20300210120000lGRhPKo6RR	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	lGRhPKo6RRBUh2quPmINsQ	\N	prd_18f492114a92adec7a0d3b622651
bqQhbjIShbvGzuYaOLfElw	le7idkll:kf98dhmif<jmilkmig;~	qrzVAz4JTWBjhn7H5SR-Bw	2030-02-10 12:00:00+00	1	012	qrzVAz4JTWBjhn7H5SR-Bw	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlk|d|||~02.0.0//bqQhbjIShbvGzuYaOLfElwle7idkll:kf98dhmif<jmilkmig;~	qrzVAz4JTWBjhn7H5SR-Bw	2030-02-10 12:00:00+00	1	012	qrzVAz4JTWBjhn7H5SR-Bw	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	0mlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll:kikh8mmj9;;km7ieidg~le7idkll:kf98dhmif<jmilkmig;~	qrzVAz4JTWBjhn7H5SR-Bw	2030-02-10 12:00:00+00	1	012	qrzVAz4JTWBjhn7H5SR-Bw	\N	prd_18f492114a92adec7a0d3b622651
73e8Nkk6g91zPx2Xm16aWw	mlk|d|||~le7idkll:kf98dhmif<jmilkmig;~	qrzVAz4JTWBjhn7H5SR-Bw	2030-02-10 12:00:00+00	1	012	qrzVAz4JTWBjhn7H5SR-Bw	\N	prd_18f492114a92adec7a0d3b622651
8P9Ev9tslYcMXNZydQOT6A	le7idkll:gg;:m9eekddf7<kkk:m~	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	tm2_opU7cKR5-NHAxuBRPg	\N	prd_18f492114a92adec7a0d3b622651
TLX_D5XqCD4CDPddSFZ_VA	le7idkll:<hjjg:7g:k;khl<8di7~	lGRhPKo6RRBUh2quPmINsQ	2030-02-10 12:00:00+00	1	012	hEXokJdtP1IM5vHYkt5d7g	\N	prd_18f492114a92adec7a0d3b622651
AkTYvUBXXdMKBuvktoXTfQ	le7idkll:9:9g<jk:h7ei:h77m:k~	rZiILZGN54aw3sQzANAlKw	2030-02-10 12:00:00+00	1	012	rZiILZGN54aw3sQzANAlKw	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlk|d|||~02.0.0//AkTYvUBXXdMKBuvktoXTfQle7idkll:9:9g<jk:h7ei:h77m:k~	rZiILZGN54aw3sQzANAlKw	2030-02-10 12:00:00+00	1	012	rZiILZGN54aw3sQzANAlKw	\N	prd_18f492114a92adec7a0d3b622651
jEVTd2YkYbKTRHl6ECXokA	0mlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll:kikh8mmj9;;km7ieidg~le7idkll:9:9g<jk:h7ei:h77m:k~	rZiILZGN54aw3sQzANAlKw	2030-02-10 12:00:00+00	1	012	rZiILZGN54aw3sQzANAlKw	\N	prd_18f492114a92adec7a0d3b622651
O5jNst2JRMSuOtXogDPV2Q	mlk|d|||~le7idkll:9:9g<jk:h7ei:h77m:k~	rZiILZGN54aw3sQzANAlKw	2030-02-10 12:00:00+00	1	012	rZiILZGN54aw3sQzANAlKw	\N	prd_18f492114a92adec7a0d3b622651
19EoDRXZkO67gNeZ4_TW-A	2030021012000019EoDRXZkO	19EoDRXZkO67gNeZ4_TW-A	2030-02-10 12:00:00+00	1	012.011	19EoDRXZkO67gNeZ4_TW-A	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	2030021012000019EoDRXZkO	19EoDRXZkO67gNeZ4_TW-A	2030-02-10 12:00:00+00	1	012.011	19EoDRXZkO67gNeZ4_TW-A	\N	prd_18f492114a92adec7a0d3b622651
Sy9KuQJZLEmaOpnqvheKjA	2030021012000019EoDRXZkO	19EoDRXZkO67gNeZ4_TW-A	2030-02-10 12:00:00+00	1	012.011	19EoDRXZkO67gNeZ4_TW-A	\N	prd_18f492114a92adec7a0d3b622651
LCFwiBefyne-tuZbIgoFJQ	2030021012000019EoDRXZkO	19EoDRXZkO67gNeZ4_TW-A	2030-02-10 12:00:00+00	1	012.011	19EoDRXZkO67gNeZ4_TW-A	\N	prd_18f492114a92adec7a0d3b622651
cPNwaz8xMGyWpCl_Eqq6IQ	2030021012000019EoDRXZkO	19EoDRXZkO67gNeZ4_TW-A	2030-02-10 12:00:00+00	1	012.011	19EoDRXZkO67gNeZ4_TW-A	\N	prd_18f492114a92adec7a0d3b622651
YfRDaRWmrhIQ0Uhi5DsnfQ	le7idkll9ldmefegf;7l9;7dh8j7~	i7nGHxPHMcubsaKDnMImQA	2030-02-10 12:00:00+00	1	012.011	i7nGHxPHMcubsaKDnMImQA	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlkomll|d|||~02.1.0//YfRDaRWmrhIQ0Uhi5DsnfQle7idkll9ldmefegf;7l9;7dh8j7~	i7nGHxPHMcubsaKDnMImQA	2030-02-10 12:00:00+00	1	012.011	i7nGHxPHMcubsaKDnMImQA	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	0mlkomll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9li:id9mm;8:e8hjmg;<~le7idkll9ldmefegf;7l9;7dh8j7~	i7nGHxPHMcubsaKDnMImQA	2030-02-10 12:00:00+00	1	012.011	i7nGHxPHMcubsaKDnMImQA	\N	prd_18f492114a92adec7a0d3b622651
73e8Nkk6g91zPx2Xm16aWw	mlkomll|d|||~le7idkll9ldmefegf;7l9;7dh8j7~	i7nGHxPHMcubsaKDnMImQA	2030-02-10 12:00:00+00	1	012.011	i7nGHxPHMcubsaKDnMImQA	\N	prd_18f492114a92adec7a0d3b622651
ZdktuV4kmsNtFp1AM2zhUw	le7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlkomll|d|||~02.1.0//ZdktuV4kmsNtFp1AM2zhUwle7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
Nks_tmZSPkgtOwdqMCC4mw	app.tarle7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idkll9li:id9mm;8:e8hjmg;<~app.tarle7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
k7O280qqZwMDfeGVBfO1wA	0mlkomll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9li:id9mm;8:e8hjmg;<~le7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mlkomll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9li:id9mm;8:e8hjmg;<~le7idkll9jk9l9m8d7:9ee7ihgke~	Hqiq-lEfz25rI8pGD0j9xQ	2030-02-10 12:00:00+00	1	012.011	Hqiq-lEfz25rI8pGD0j9xQ	\N	prd_18f492114a92adec7a0d3b622651
sy66_138cgDh3PEn4ZNmxg	le7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlkomll|d|||~02.1.0//sy66_138cgDh3PEn4ZNmxgle7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
Nks_tmZSPkgtOwdqMCC4mw	app.ziple7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idkll9li:id9mm;8:e8hjmg;<~app.ziple7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mlkomll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9li:id9mm;8:e8hjmg;<~le7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mlkomll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9li:id9mm;8:e8hjmg;<~le7idkll9j<kdeh;8<8hfkheg:d;~	VFzsKBSZKkxUxuLR8JwUUQ	2030-02-10 12:00:00+00	1	012.011	VFzsKBSZKkxUxuLR8JwUUQ	\N	prd_18f492114a92adec7a0d3b622651
-Mf09pGEZwsk16F0Ze7SHg	20300210120000-Mf09pGEZw	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	-Mf09pGEZwsk16F0Ze7SHg	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300210120000-Mf09pGEZw	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	-Mf09pGEZwsk16F0Ze7SHg	\N	prd_18f492114a92adec7a0d3b622651
YrvQNWqtF-aeccdjwMmAtw	20300210120000-Mf09pGEZw	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	-Mf09pGEZwsk16F0Ze7SHg	\N	prd_18f492114a92adec7a0d3b622651
JFpWNe_ifcUqOh-AqOUzbw	20300210120000-Mf09pGEZw	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	-Mf09pGEZwsk16F0Ze7SHg	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300210120000-Mf09pGEZw	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	-Mf09pGEZwsk16F0Ze7SHg	\N	prd_18f492114a92adec7a0d3b622651
yTJGOr3u9Tz9F2T_5TWn5w	le7idkll9fi7;lmhfke:99;m:kim~	I3g2rPOfrM_IpHTwufTc-w	2030-02-10 12:00:00+00	1	012.012	I3g2rPOfrM_IpHTwufTc-w	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlkomlk|d|||~02.2.0//yTJGOr3u9Tz9F2T_5TWn5wle7idkll9fi7;lmhfke:99;m:kim~	I3g2rPOfrM_IpHTwufTc-w	2030-02-10 12:00:00+00	1	012.012	I3g2rPOfrM_IpHTwufTc-w	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	0mlkomlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9flm9eikg89m8gjd797g~le7idkll9fi7;lmhfke:99;m:kim~	I3g2rPOfrM_IpHTwufTc-w	2030-02-10 12:00:00+00	1	012.012	I3g2rPOfrM_IpHTwufTc-w	\N	prd_18f492114a92adec7a0d3b622651
73e8Nkk6g91zPx2Xm16aWw	mlkomlk|d|||~le7idkll9fi7;lmhfke:99;m:kim~	I3g2rPOfrM_IpHTwufTc-w	2030-02-10 12:00:00+00	1	012.012	I3g2rPOfrM_IpHTwufTc-w	\N	prd_18f492114a92adec7a0d3b622651
8P9Ev9tslYcMXNZydQOT6A	le7idkll9;hk;m8:8e;8d7medd;i~	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	JkebJ8WV2cAPBtMblOCYmA	\N	prd_18f492114a92adec7a0d3b622651
TLX_D5XqCD4CDPddSFZ_VA	le7idkll97ljidmikh7e<lghd8;:~	-Mf09pGEZwsk16F0Ze7SHg	2030-02-10 12:00:00+00	1	012.012	OwuIfhfC5pOKe2r6kRwN9w	\N	prd_18f492114a92adec7a0d3b622651
0TvdcKlQ0zC4h9dwob-uYQ	le7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlkomlk|d|||~02.2.0//0TvdcKlQ0zC4h9dwob-uYQle7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
2k-tsH12RVtDT29cPvdLOA	app.ziple7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idkll9flm9eikg89m8gjd797g~app.ziple7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mlkomlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9flm9eikg89m8gjd797g~le7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mlkomlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll9flm9eikg89m8gjd797g~le7idkll8lm:;fikd97g:ke:dd<l~	8C6JHVee4p5jeJMOEhrJRw	2030-02-10 12:00:00+00	1	012.012	8C6JHVee4p5jeJMOEhrJRw	\N	prd_18f492114a92adec7a0d3b622651
JKZE-s5stBKce3ddxswlFA	le7idkll8ifijije:g8e7ffdj;:d~	8FS85kcDnye_nsmeYyF-0g	2030-02-10 12:00:00+00	4	012.013	8FS85kcDnye_nsmeYyF-0g	\N	prd_18f492114a92adec7a0d3b622651
dRe5DEwF26UT-iAmDyIy6w	20300210120000dRe5DEwF26	dRe5DEwF26UT-iAmDyIy6w	2030-02-10 12:00:00+00	4	012.013	dRe5DEwF26UT-iAmDyIy6w	\N	prd_18f492114a92adec7a0d3b622651
OttTNcmCBqwjr7QEBdBFfw	20300210120000dRe5DEwF26	dRe5DEwF26UT-iAmDyIy6w	2030-02-10 12:00:00+00	4	012.013	dRe5DEwF26UT-iAmDyIy6w	\N	prd_18f492114a92adec7a0d3b622651
YHoMzeVy8PpStrYlLuV18w	20300210120000dRe5DEwF26	dRe5DEwF26UT-iAmDyIy6w	2030-02-10 12:00:00+00	4	012.013	dRe5DEwF26UT-iAmDyIy6w	\N	prd_18f492114a92adec7a0d3b622651
WN8RgpBVJqbpNWxH8UQeYQ	20300210120000dRe5DEwF26	dRe5DEwF26UT-iAmDyIy6w	2030-02-10 12:00:00+00	4	012.013	dRe5DEwF26UT-iAmDyIy6w	\N	prd_18f492114a92adec7a0d3b622651
GJ02RXURy5SquB9Ue1dVsA	20300210120000dRe5DEwF26	dRe5DEwF26UT-iAmDyIy6w	2030-02-10 12:00:00+00	4	012.013	dRe5DEwF26UT-iAmDyIy6w	\N	prd_18f492114a92adec7a0d3b622651
C1j81PF8M72cNuXMqA1OgA	0mlkomlj|d|||~02.3.0//JKZE-s5stBKce3ddxswlFAle7idkll8ifijije:g8e7ffdj;:d~	8FS85kcDnye_nsmeYyF-0g	2030-02-10 12:00:00+00	4	012.013	8FS85kcDnye_nsmeYyF-0g	\N	prd_18f492114a92adec7a0d3b622651
ENFb19okcWLNYA_FcX8bAg	3kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idkll8ij7dd8<7fld;j:ghmf<~le7idkll8ifijije:g8e7ffdj;:d~	8FS85kcDnye_nsmeYyF-0g	2030-02-10 12:00:00+00	4	012.013	8FS85kcDnye_nsmeYyF-0g	\N	prd_18f492114a92adec7a0d3b622651
tQp_QDaCg7oUJJpSpUysYQ	mlkomlj|d|||~le7idkll8ifijije:g8e7ffdj;:d~	8FS85kcDnye_nsmeYyF-0g	2030-02-10 12:00:00+00	4	012.013	8FS85kcDnye_nsmeYyF-0g	\N	prd_18f492114a92adec7a0d3b622651
5dfx8pWdJzjip4IFT_0fSQ	le7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
4LB_Ds2M17H8xyAp_e-LjA	0mlmomld|d|||~00.9.0//5dfx8pWdJzjip4IFT_0fSQle7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
m01ksNTExhffTRDQZ15dxg	app.ziple7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
pro prd_18f492114a92adec7a0d3b622651	+81>le7idkll8em9ehid<lee:;h89jim~app.ziple7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
gHzLArQSwiWa1hpkcHYAoA	0mlmomld|d||||kmkdpmgpmlImmcmmcmmommmmmmrmmcmm+81>le7idkll8em9ehid<lee:;h89jim~le7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
wr0IwvYIBUpMJLeCvlzD0Q	0mlmomld|d||||kmkdpmgpmlImmcmmcmmommmmmmrmmcmm+81>le7idkll8em9ehid<lee:;h89jim~le7idkll8eedhh;gj8g;9;dlhh<g~	DOfnLAu2yEIHofi9NbqHcA	2029-06-01 00:00:00+00	1	010.019	DOfnLAu2yEIHofi9NbqHcA	\N	prd_18f492114a92adec7a0d3b622651
BHpJGtxYOOm769aPTDGYUQ	20300210120000BHpJGtxYOO	BHpJGtxYOOm769aPTDGYUQ	2030-02-10 12:00:00+00	1	011	BHpJGtxYOOm769aPTDGYUQ	\N	prd_18f49211ff1baa600e2880ff5d23
up05kGGEueGE2dnvgopgMA	20300210120000BHpJGtxYOO	BHpJGtxYOOm769aPTDGYUQ	2030-02-10 12:00:00+00	1	011	BHpJGtxYOOm769aPTDGYUQ	\N	prd_18f49211ff1baa600e2880ff5d23
laH7URhq2nvcMsv277qqqQ	20300210120000BHpJGtxYOO	BHpJGtxYOOm769aPTDGYUQ	2030-02-10 12:00:00+00	1	011	BHpJGtxYOOm769aPTDGYUQ	\N	prd_18f49211ff1baa600e2880ff5d23
C0-5YmCUR2Fv2txmob1a9g	20300210120000BHpJGtxYOO	BHpJGtxYOOm769aPTDGYUQ	2030-02-10 12:00:00+00	1	011	BHpJGtxYOOm769aPTDGYUQ	\N	prd_18f49211ff1baa600e2880ff5d23
EnVyZ1iFGS6Fd0iTCLByfw	le7idklkm<mleik9<l;hh898e<e<~	2QHsRwvoU_XfofnbBtpAyw	2030-02-10 12:00:00+00	1	011	2QHsRwvoU_XfofnbBtpAyw	\N	prd_18f49211ff1baa600e2880ff5d23
0zB7x3k7TPHQprVspgBwoA	0mll|d|||~01.0.0//EnVyZ1iFGS6Fd0iTCLByfwle7idklkm<mleik9<l;hh898e<e<~	2QHsRwvoU_XfofnbBtpAyw	2030-02-10 12:00:00+00	1	011	2QHsRwvoU_XfofnbBtpAyw	\N	prd_18f49211ff1baa600e2880ff5d23
I6d5xfQCPHjIENELvZMHsA	0mll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idklkmd:<jl9fhekjhl7hg8e:~le7idklkm<mleik9<l;hh898e<e<~	2QHsRwvoU_XfofnbBtpAyw	2030-02-10 12:00:00+00	1	011	2QHsRwvoU_XfofnbBtpAyw	\N	prd_18f49211ff1baa600e2880ff5d23
VCgIXfD4ueI-bH_uQOpsHw	mll|d|||~le7idklkm<mleik9<l;hh898e<e<~	2QHsRwvoU_XfofnbBtpAyw	2030-02-10 12:00:00+00	1	011	2QHsRwvoU_XfofnbBtpAyw	\N	prd_18f49211ff1baa600e2880ff5d23
rNnEEDbfxAqfe2pZ30UkrQ	le7idklkm8kfig9h9<i<g79;el;7~	BHpJGtxYOOm769aPTDGYUQ	2030-02-10 12:00:00+00	1	011	8Np5Mu1i6JPoi4-xfLiu4g	\N	prd_18f49211ff1baa600e2880ff5d23
67rp_L14ppDUShTpXFMmZA	2030021012000067rp_L14pp	67rp_L14ppDUShTpXFMmZA	2030-02-10 12:00:00+00	1	011	67rp_L14ppDUShTpXFMmZA	\N	prd_18f49211ff1baa600e2880ff5d23
up05kGGEueGE2dnvgopgMA	2030021012000067rp_L14pp	67rp_L14ppDUShTpXFMmZA	2030-02-10 12:00:00+00	1	011	67rp_L14ppDUShTpXFMmZA	\N	prd_18f49211ff1baa600e2880ff5d23
cLAxjX9mxzUhnURWtvRx9w	2030021012000067rp_L14pp	67rp_L14ppDUShTpXFMmZA	2030-02-10 12:00:00+00	1	011	67rp_L14ppDUShTpXFMmZA	\N	prd_18f49211ff1baa600e2880ff5d23
6cYtrd-Lgc-0IDm3p-C94A	2030021012000067rp_L14pp	67rp_L14ppDUShTpXFMmZA	2030-02-10 12:00:00+00	1	011	67rp_L14ppDUShTpXFMmZA	\N	prd_18f49211ff1baa600e2880ff5d23
iwD_8ukBFemYsfDp552Vkg	le7idklklljdjhg7:lddeimemkgm~	47iXvN3kdGNtk2OrmVZp7Q	2030-02-10 12:00:00+00	1	011	47iXvN3kdGNtk2OrmVZp7Q	\N	prd_18f49211ff1baa600e2880ff5d23
0zB7x3k7TPHQprVspgBwoA	0mll|d|||~1mllomlmomlmnn<1-4/8n~1.0.0//alpine/iwD_8ukBFemYsfDp552Vkgle7idklklljdjhg7:lddeimemkgm~	47iXvN3kdGNtk2OrmVZp7Q	2030-02-10 12:00:00+00	1	011	47iXvN3kdGNtk2OrmVZp7Q	\N	prd_18f49211ff1baa600e2880ff5d23
I6d5xfQCPHjIENELvZMHsA	1mll|d|||<1-4/8|kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idklklm7;jjm7keg<k;i<j<79~le7idklklljdjhg7:lddeimemkgm~	47iXvN3kdGNtk2OrmVZp7Q	2030-02-10 12:00:00+00	1	011	47iXvN3kdGNtk2OrmVZp7Q	\N	prd_18f49211ff1baa600e2880ff5d23
CIM5BSMjTQALZ8TsBNjidQ	mll|d|||<1-4/8~le7idklklljdjhg7:lddeimemkgm~	47iXvN3kdGNtk2OrmVZp7Q	2030-02-10 12:00:00+00	1	011	47iXvN3kdGNtk2OrmVZp7Q	\N	prd_18f49211ff1baa600e2880ff5d23
qM-hU3_ZHl85sz7OBV5mEQ	20300210120000qM-hU3_ZHl	qM-hU3_ZHl85sz7OBV5mEQ	2030-02-10 12:00:00+00	1	012	qM-hU3_ZHl85sz7OBV5mEQ	\N	prd_18f49211ff1baa600e2880ff5d23
up05kGGEueGE2dnvgopgMA	20300210120000qM-hU3_ZHl	qM-hU3_ZHl85sz7OBV5mEQ	2030-02-10 12:00:00+00	1	012	qM-hU3_ZHl85sz7OBV5mEQ	\N	prd_18f49211ff1baa600e2880ff5d23
sIOdl7uM8KaJjS9mB_0biw	20300210120000qM-hU3_ZHl	qM-hU3_ZHl85sz7OBV5mEQ	2030-02-10 12:00:00+00	1	012	qM-hU3_ZHl85sz7OBV5mEQ	\N	prd_18f49211ff1baa600e2880ff5d23
8vmYgvvGsrFlMpWf3tP6qQ	20300210120000qM-hU3_ZHl	qM-hU3_ZHl85sz7OBV5mEQ	2030-02-10 12:00:00+00	1	012	qM-hU3_ZHl85sz7OBV5mEQ	\N	prd_18f49211ff1baa600e2880ff5d23
x58AXuDnY6Jzh1xc2aFw9A	le7idklkli:kd7ej;hk:8fe<fdie~	vcvhSrTUGIIebrxvNrL59g	2030-02-10 12:00:00+00	1	012	vcvhSrTUGIIebrxvNrL59g	\N	prd_18f49211ff1baa600e2880ff5d23
0zB7x3k7TPHQprVspgBwoA	0mlk|d|||~1mlkomlmomlmnn88pn~2.0.0//ee-/x58AXuDnY6Jzh1xc2aFw9Ale7idklkli:kd7ej;hk:8fe<fdie~	vcvhSrTUGIIebrxvNrL59g	2030-02-10 12:00:00+00	1	012	vcvhSrTUGIIebrxvNrL59g	\N	prd_18f49211ff1baa600e2880ff5d23
I6d5xfQCPHjIENELvZMHsA	0mlk|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idklklieig9e;jif9mkjlml87~le7idklkli:kd7ej;hk:8fe<fdie~	vcvhSrTUGIIebrxvNrL59g	2030-02-10 12:00:00+00	1	012	vcvhSrTUGIIebrxvNrL59g	\N	prd_18f49211ff1baa600e2880ff5d23
VCgIXfD4ueI-bH_uQOpsHw*	mlk|d|||~le7idklkli:kd7ej;hk:8fe<fdie~	vcvhSrTUGIIebrxvNrL59g	2030-02-10 12:00:00+00	1	012	vcvhSrTUGIIebrxvNrL59g	\N	prd_18f49211ff1baa600e2880ff5d23
HUkMH3du_0bCWKQrIEnIXQ	mlk|d|||~le7idklkli:kd7ej;hk:8fe<fdie~	vcvhSrTUGIIebrxvNrL59g	2030-02-10 12:00:00+00	1	012	vcvhSrTUGIIebrxvNrL59g	\N	prd_18f49211ff1baa600e2880ff5d23
rNnEEDbfxAqfe2pZ30UkrQ	le7idklkldll<mid8dlge979hhej~	qM-hU3_ZHl85sz7OBV5mEQ	2030-02-10 12:00:00+00	1	012	edKjZjKuraDFvvo7DbBBvg	\N	prd_18f49211ff1baa600e2880ff5d23
uJz8D1ULDBB3vmxHclwb0w	20300210120000uJz8D1ULDB	uJz8D1ULDBB3vmxHclwb0w	2030-02-10 12:00:00+00	1	013	uJz8D1ULDBB3vmxHclwb0w	\N	prd_18f49211ff1baa600e2880ff5d23
up05kGGEueGE2dnvgopgMA	20300210120000uJz8D1ULDB	uJz8D1ULDBB3vmxHclwb0w	2030-02-10 12:00:00+00	1	013	uJz8D1ULDBB3vmxHclwb0w	\N	prd_18f49211ff1baa600e2880ff5d23
DR50NPGWOCi854zyMR5Oqw	20300210120000uJz8D1ULDB	uJz8D1ULDBB3vmxHclwb0w	2030-02-10 12:00:00+00	1	013	uJz8D1ULDBB3vmxHclwb0w	\N	prd_18f49211ff1baa600e2880ff5d23
uILGisBOPKgocqEzDvKHoA	20300210120000uJz8D1ULDB	uJz8D1ULDBB3vmxHclwb0w	2030-02-10 12:00:00+00	1	013	uJz8D1ULDBB3vmxHclwb0w	\N	prd_18f49211ff1baa600e2880ff5d23
6K1MtSVLQPAqoKdoEhjE9A	le7idklkl::9dfdi7hh:kilhkiee~	zEZzuQyx_1fhcpsQtypcZw	2030-02-10 12:00:00+00	1	013	zEZzuQyx_1fhcpsQtypcZw	\N	prd_18f49211ff1baa600e2880ff5d23
0zB7x3k7TPHQprVspgBwoA	0mlj|d|||~03.0.0//6K1MtSVLQPAqoKdoEhjE9Ale7idklkl::9dfdi7hh:kilhkiee~	zEZzuQyx_1fhcpsQtypcZw	2030-02-10 12:00:00+00	1	013	zEZzuQyx_1fhcpsQtypcZw	\N	prd_18f49211ff1baa600e2880ff5d23
I6d5xfQCPHjIENELvZMHsA	0mlj|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idklkmgl<kjff;fghjkd:ll8e~le7idklkl::9dfdi7hh:kilhkiee~	zEZzuQyx_1fhcpsQtypcZw	2030-02-10 12:00:00+00	1	013	zEZzuQyx_1fhcpsQtypcZw	\N	prd_18f49211ff1baa600e2880ff5d23
VCgIXfD4ueI-bH_uQOpsHw	mlj|d|||~le7idklkl::9dfdi7hh:kilhkiee~	zEZzuQyx_1fhcpsQtypcZw	2030-02-10 12:00:00+00	1	013	zEZzuQyx_1fhcpsQtypcZw	\N	prd_18f49211ff1baa600e2880ff5d23
9ql9QGxyZ0jdXKrGl6RztQ	203002101200009ql9QGxyZ0	9ql9QGxyZ0jdXKrGl6RztQ	2030-02-10 12:00:00+00	1	011	9ql9QGxyZ0jdXKrGl6RztQ	\N	prd_18f49211ff1baa600e2880ff5d23
QAjXIuH3Av2VW6kmzKoO6A	203002101200009ql9QGxyZ0	9ql9QGxyZ0jdXKrGl6RztQ	2030-02-10 12:00:00+00	1	011	9ql9QGxyZ0jdXKrGl6RztQ	\N	prd_18f49211ff1baa600e2880ff5d23
MA5kl_U6yR8RKeww6wVJFA	203002101200009ql9QGxyZ0	9ql9QGxyZ0jdXKrGl6RztQ	2030-02-10 12:00:00+00	1	011	9ql9QGxyZ0jdXKrGl6RztQ	\N	prd_18f49211ff1baa600e2880ff5d23
IvLx1UDKwG_QdPWW5OntCQ	203002101200009ql9QGxyZ0	9ql9QGxyZ0jdXKrGl6RztQ	2030-02-10 12:00:00+00	1	011	9ql9QGxyZ0jdXKrGl6RztQ	\N	prd_18f49211ff1baa600e2880ff5d23
khd6WPeuI2rNq-JHpzs_lQ	203002101200009ql9QGxyZ0	9ql9QGxyZ0jdXKrGl6RztQ	2030-02-10 12:00:00+00	1	011	9ql9QGxyZ0jdXKrGl6RztQ	\N	prd_18f49211ff1baa600e2880ff5d23
Oha12kMYD3CBkme8PE4Dcw	le7idklkjh9i8:8lleiglfj:kgh:~	2tb8Je-RjerQq-ESkZKXZw	2030-02-10 12:00:00+00	1	011	2tb8Je-RjerQq-ESkZKXZw	\N	prd_18f49211ff1baa600e2880ff5d23
0zB7x3k7TPHQprVspgBwoA	0mll|d|||~01.0.0//Oha12kMYD3CBkme8PE4Dcwle7idklkjh9i8:8lleiglfj:kgh:~	2tb8Je-RjerQq-ESkZKXZw	2030-02-10 12:00:00+00	1	011	2tb8Je-RjerQq-ESkZKXZw	\N	prd_18f49211ff1baa600e2880ff5d23
Z851wPMztcwE4BWxssyzfA	0mll|d||||kmjmpmkplmIlkcmmcmmommmmmmrmmcmm+81>le7idklkmd:<jl9fhekjhl7hg8e:~le7idklkjh9i8:8lleiglfj:kgh:~	2tb8Je-RjerQq-ESkZKXZw	2030-02-10 12:00:00+00	1	011	2tb8Je-RjerQq-ESkZKXZw	\N	prd_18f49211ff1baa600e2880ff5d23
aXMcCb98RMcsTchpOifbtA	mll|d|||~le7idklkjh9i8:8lleiglfj:kgh:~	2tb8Je-RjerQq-ESkZKXZw	2030-02-10 12:00:00+00	1	011	2tb8Je-RjerQq-ESkZKXZw	\N	prd_18f49211ff1baa600e2880ff5d23
\.

COPY public.plans (id, name, grant_set, created_at) FROM stdin;
team	Team	set_18f492117192a6011d5fc5827027	2030-01-01 12:00:00+00
\.

COPY public.plugin_schemas (plugin, steps) FROM stdin;
\.

COPY public.portal_views (session_id, user_id, tenant_id, expires_at) FROM stdin;
\.

COPY public.products (id, slug, name, description, restricted, archived, has_yanks, immutable_tags, untagged_retention_days, created_at, has_drafts, unrecorded, naming, unread, license, install_guide, folded_name) FROM stdin;
prd_18f492113afa41e941663fa115d2	free	Free		f	f	f	[]	\N	2030-01-01 12:00:00+00	f	f	{"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}	\N	\N		free
prd_18f492114a92adec7a0d3b622651	pro	Pro		t	f	t	[]	\N	2030-01-01 12:00:00+00	f	f	{"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}	\N	\N		pro
prd_18f4921145046af00638a29d96ef	studio	Studio		t	f	f	[]	\N	2030-01-01 12:00:00+00	f	f	{"prefixes": [], "dates": false, "channels": {}, "own_numbering": []}	\N	\N		studio
prd_18f49211ff1baa600e2880ff5d23	suite	Suite		t	f	f	[]	\N	2030-02-10 12:00:00+00	t	f	{"prefixes": ["ee-"], "dates": false, "channels": {}, "own_numbering": []}	\N	{}	Run *it*.	suite
\.

COPY public.queued_mail (about, kind, due_at, attempts, tried_at, details, expires_at) FROM stdin;
\.

COPY public.releases (id, product_id, version, notes, channel, published_at, dated_at, yanked_at, yank_reason, created_at, key, chosen_channel, promoted_from, draft, uploading, is_tag_yank, deleted, yanked_by_publisher, date_source) FROM stdin;
rel_18f492113c92a9597210a45b0d63	prd_18f492113afa41e941663fa115d2	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00	1.0.0//	\N	\N	f	f	f	f	f	\N
rel_18f4921145d2487fe05fc85f3b78	prd_18f4921145046af00638a29d96ef	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00	1.0.0//	\N	\N	f	f	f	f	f	\N
rel_18f492118a84979bba3147ad0341	prd_18f492114a92adec7a0d3b622651	1.0.0-amd64		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00	1.0.0//amd64/	\N	\N	f	f	f	f	f	\N
rel_18f49211907da0f805e5fbe33e0f	prd_18f492114a92adec7a0d3b622651	1.0.0-arm64		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00	1.0.0//arm64/	\N	\N	f	f	f	f	f	\N
rel_18f492119336eac9ba4d26947f2d	prd_18f492114a92adec7a0d3b622651	1.0.0		stable	2030-01-01 12:00:00+00	\N	\N	\N	2030-01-01 12:00:00+00	1.0.0//	\N	\N	f	f	f	f	f	\N
rel_18f49211a2320347a923cf74702d	prd_18f492114a92adec7a0d3b622651	1.1.0		stable	2030-01-11 12:00:00+00	\N	\N	\N	2030-01-11 12:00:00+00	1.1.0//	\N	\N	f	f	f	f	f	\N
rel_18f49211bd535c15e5b634bcd251	prd_18f492114a92adec7a0d3b622651	2.0.0-rc1		rc	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	2.0.0/rc.1/	\N	\N	f	f	f	f	f	\N
rel_18f49211c2425e003dbb20f48496	prd_18f492114a92adec7a0d3b622651	2.0.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	2.0.0//	\N	\N	f	f	f	f	f	\N
rel_18f49211d14c49d00bec8e5306ba	prd_18f492114a92adec7a0d3b622651	2.1.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	2.1.0//	\N	\N	f	f	f	f	f	\N
rel_18f49211e43f99eaf719b3c6507a	prd_18f492114a92adec7a0d3b622651	2.3.0	A *preview*, für alle	beta	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	2.3.0//	beta	\N	f	f	f	f	f	\N
rel_18f49211e80d8549a188cb5ed340	prd_18f492114a92adec7a0d3b622651	0.9.0		stable	2029-06-01 00:00:00+00	2030-02-10 12:00:00+00	\N	\N	2030-02-10 12:00:00+00	0.9.0//	\N	\N	f	f	f	f	f	\N
rel_18f49211d710d8426ed0e639fdf6	prd_18f492114a92adec7a0d3b622651	2.2.0		stable	2030-02-10 12:00:00+00	\N	2030-02-10 12:00:00+00	Loses data	2030-02-10 12:00:00+00	2.2.0//	\N	\N	f	f	f	f	f	\N
rel_18f49212061a2377b765329c11e8	prd_18f49211ff1baa600e2880ff5d23	3.0.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	3.0.0//	\N	\N	t	f	f	f	f	\N
rel_18f4921209ca31d7582351f56e8c	prd_18f49211ff1baa600e2880ff5d23	1.0.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	1.0.0//	\N	\N	f	f	f	f	f	\N
rel_18f4921210fb330f286a2b4a3afd	prd_18f49211ff1baa600e2880ff5d23	1.0.0-alpine		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	1.0.0//alpine/	\N	\N	f	f	f	f	f	\N
rel_18f4921214846d8b347d023101ef	prd_18f49211ff1baa600e2880ff5d23	ee-2.0.0		stable	2030-02-10 12:00:00+00	\N	\N	\N	2030-02-10 12:00:00+00	2.0.0//ee-/	\N	\N	f	f	f	f	f	\N
\.

COPY public.repositories (id, product_id, name) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	prd_18f492113afa41e941663fa115d2	free
rep_18f4921147c23e6d0122988e033c	prd_18f4921145046af00638a29d96ef	studio
rep_18f49211876f6ed8be4c800f187e	prd_18f492114a92adec7a0d3b622651	pro
rep_18f4921199d3f386c11f8a8b2899	prd_18f492114a92adec7a0d3b622651	pro/agent
rep_18f4921207d7724e41d3c0da6a7b	prd_18f49211ff1baa600e2880ff5d23	suite
rep_18f4921232ca1be506799f5a18cb	prd_18f49211ff1baa600e2880ff5d23	suite/mirrored
\.

COPY public.repository_blobs (repository_id, digest, linked_at) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	sha256:b8b0e8f38e377a1838d12580c89295fee0e780cf7884860b2a11e677d5c7c5d1	2030-01-01 12:00:00+00
rep_18f4921140a70fee0b2d2123271a	sha256:38705fb0de77b16d320ea21b2ef404f4aa459cc98ad3f5b0120dc21624475eeb	2030-01-01 12:00:00+00
rep_18f4921147c23e6d0122988e033c	sha256:340e0ee6bb08442f7d9a44525f64a272f201532e5b4c9f712e6c3d5f917c5b03	2030-01-01 12:00:00+00
rep_18f4921147c23e6d0122988e033c	sha256:8357b46e244c14be101e030b2704ed036b2344dc2fc01e663451097e87950277	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:5861314d7fccb39c2192173240eab44fa35ca66426201ca2acd0630a6258dd51	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:4bf43d90f81b59c8569723c3f4087bec4a4487b9a588538e4c9336a67c31c166	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:f69162950f235e3cdbbad33f1f912d1a504be90d8a37d002c735d6f3e3882265	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:dfbfcdb48ab8a1f2812839c0486bac9b83a60e47cc559ccd110335f8ee96421f	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:1a2fc26dc7ea5a2a4748b7cb2b1ef193d96ab2c99f93092f69e63075b28d1278	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:bfd6e510c75027fc64c6071cc4543933deb2db14ee2cb8e63781ac7136d81b39	2030-01-01 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:92521fc3cbd964bdc9f584a991b89fddaa5754ed1cc96d6d42445338669c1305	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:da4c7b7a69c30f27bc3360d837f7075077fedcb5b239d9e1e24ab479f5dc03ef	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:47857b3133c82a51b32838276e66c9b6eedba83a2f34aea86dfd81b657aaf002	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:fa13ad4f77baff9811007b1a393adc555ba67cd3ffc13004ddf318a3e296c434	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:7fbd210ebec11f65a97190ef900795c4b8da3805af3f5a1b8d1d272556b292ca	2030-01-11 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:64f47b05ac2235b6f8bcc6bea7f9209474f86aeba018a2a7db29f5bbffac930c	2030-01-11 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:dda18a0e21ae47c53b4309434cbc02ae8bf764fa83a6defbb719431242722aa7	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:27aa8691dd7f3388ab9c272e9ba5650d7e6224f8a83d4e648af78bf64d76d6e7	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:f13dd43133805d1ade8c7d95fbe28ab3540a45a329de77d3c6ad8e6348747c76	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:c0dad72201da8513514ed5ec05512b68ef143a1b7dd0bab1ef29cabe98c279d5	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:c9163ff21f1f2b0390dc48bdda47179718f772f507a7cebceca59ce1a7129029	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	sha256:05b82025ee37a5706dbccae54f65a213ad596181629683f21b613a372eb477a6	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:f22abd6773ab232869321ad4b1e47ac0c908febf4f3a2bd10c8066140f741261	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:1891cdd7d9f3961f98f11cdc72b072176dc6daff6fd05b1a02fb62e6e312dd9b	2030-02-10 12:00:00+00
rep_18f4921199d3f386c11f8a8b2899	sha256:d4f0bc5a29de06b510f9aa428f1eedba926012b591fef7a518e776a7c9bd1824	2030-02-10 12:00:00+00
rep_18f4921199d3f386c11f8a8b2899	sha256:2f62bca48d8d3692f499b5948973ab61d63815930b59500b32d7a7cee87e31f6	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:44136fa355b3678a1146ad16f7e8649e94fb4fc21fe77e8310c060f61caaff8a	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:90aebae315675cbf04612de4f7d5874850f48e0b8dd82becbeaa47ca93f5ebfb	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:4a70fe9aa6436e02c2dea340fbd1e352e4ef2d8ce6ca52ad25d4b95471fc8bf2	2030-02-10 12:00:00+00
rep_18f4921232ca1be506799f5a18cb	sha256:3ad4f0db6e2ac554f02ee561520ac316294319743a98a36a8b985f1b5bca4351	2030-02-10 12:00:00+00
rep_18f4921232ca1be506799f5a18cb	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	2030-02-10 12:00:00+00
rep_18f4921232ca1be506799f5a18cb	sha256:d93bcabfad59e1dacb9bc2e32938cd106ddf2a1259b3f3b1e355a7efc4a35f84	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:c79ec4c003b223f0efccd504f0cb81d9f3a301e1097b4993eb860792b86c1cf9	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:6370666f4e208e4e2b8dce92751d06559369e7b816747739882a54d5802d87b3	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:cae662172fd450bb0cd710a769079c05bfc5d8e35efa6576edc7d0377afdd4a2	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:5975cf1bba432391c94667f5886225f69377c0aa8b9fa21fddfb21c89bcf9092	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	sha256:536e68505cc460e97f66f484198535fc93c6877d09f6f571cc93c30a1015733b	2030-02-10 12:00:00+00
\.

COPY public.revision (value, stamp) FROM stdin;
227	2a2fb0ac9dae37ac
\.

COPY public.sign_in_links (token_hash, user_id, purpose, about, expires_at, created_by) FROM stdin;
f1cbba49291e99e8cbf2284706bb542ec48214914ac8f53e7ec59f245780777f	usr_18f49211388ccf2c6a87246ec67b	password	\N	2030-01-02 12:00:00+00	\N
\.

COPY public.staged_backfills (id, product_id, keep_until) FROM stdin;
\.

COPY public.stripe_customers (id, requested, applied, lease, leased_until, due_at, failures, last_error, synced_at, refused, is_missing, is_deleted, welcomed) FROM stdin;
cus_00001	3	3	\N	2030-01-01 12:00:06+00	\N	0	\N	2030-01-01 12:00:00+00	f	f	f	t
cus_00009	4	4	\N	2030-02-10 12:00:06+00	\N	0	\N	2030-02-10 12:00:00+00	f	f	f	t
cus_00018	3	3	\N	2030-02-10 12:00:06+00	\N	0	\N	2030-02-10 12:00:00+00	f	f	f	t
\.

COPY public.stripe_events (id, type, customer, received_at) FROM stdin;
evt_00008	customer.subscription.updated	cus_00001	2030-01-01 12:00:00+00
evt_00016	customer.subscription.updated	cus_00009	2030-01-01 12:00:00+00
evt_00017	customer.subscription.updated	cus_00009	2030-02-10 12:00:00+00
evt_00024	checkout.session.completed	cus_00018	2030-02-10 12:00:00+00
\.

COPY public.stripe_fallbacks (grant_id, earned_until, is_withdrawn, is_spared) FROM stdin;
grt_18f49211b615208d7d2070fc41e4	2030-01-31 12:00:00+00	f	f
grt_18f49211b61541319a187eace174	2030-01-31 12:00:00+00	f	f
\.

COPY public.stripe_items (customer, subscription, price, status, ends_at, paused, paid_through, billed_through, quantity, renews_at, sends_invoices, ended_by_dispute, failure) FROM stdin;
cus_00001	sub_00002	price_pro	active	\N	f	2030-01-31 12:00:00+00	2030-01-31 12:00:00+00	1	2030-01-31 12:00:00+00	f	f	\N
cus_00009	sub_00010	price_pro	canceled	\N	f	2030-01-31 12:00:00+00	2030-01-31 12:00:00+00	1	2030-03-12 12:00:00+00	f	f	\N
\.

COPY public.stripe_links (customer, tenant_id) FROM stdin;
\.

COPY public.stripe_payments (id, customer, status, created_at, paid_at, amount, currency, lines, collected, credited, was_tried, subscription, invoice, intent, email, is_walk_in, setback) FROM stdin;
in_00004	cus_00001	paid	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	900	usd	[["price_pro", 900, 1, 1893499200, 1896091200, "sub_00002", true]]	900	0	t	sub_00002	\N	\N	\N	f	\N
in_00012	cus_00009	paid	2030-01-01 12:00:00+00	2030-01-01 12:00:00+00	900	usd	[["price_pro", 900, 1, 1893499200, 1896091200, "sub_00010", true]]	900	0	t	sub_00010	\N	\N	\N	f	\N
cs_00021	cus_00018	paid	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	900	usd	[["price_once", 900, 1, 0, 0, null, false]]	0	0	f	\N	\N	pi_00022	buyer@example.com	t	\N
\.

COPY public.stripe_prices (id, product_ids, plan, membership, versions, channels, fallback, offer, created_at, seats, updates_months, access_months, kind, label, upgraded_at) FROM stdin;
price_pro	["prd_18f492114a92adec7a0d3b622651"]	\N	t	\N	\N	t	{"title": "Pro", "description": ""}	2030-01-01 12:00:00+00	f	\N	\N	licensed	Pro, 9.00 USD a year	\N
price_once	["prd_18f49211ff1baa600e2880ff5d23"]	\N	t	\N	\N	f	\N	2030-02-10 12:00:00+00	f	12	\N	one_time	Once, 9.00 USD once	\N
\.

COPY public.stripe_purchases (payment, price, customer, quantity, paid_at, stands, approval, updates_months, access_months, last_mapping) FROM stdin;
cs_00021	price_once	cus_00018	1	2030-02-10 12:00:00+00	t	confirmed	12	\N	\N
\.

COPY public.stripe_reconciles (id, report, scanned) FROM stdin;
\.

COPY public.stripe_refusals (attempt, cause, at) FROM stdin;
\.

COPY public.stripe_reversals (id, customer, paid, refunded, is_whole, dispute) FROM stdin;
\.

COPY public.tag_history (repository_id, name, manifest, id) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	1.0.0	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	tag_18f4921142a3c1e157cf687f134d
rep_18f4921147c23e6d0122988e033c	1.0.0	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	tag_18f4921148d87301308063d6e236
rep_18f49211876f6ed8be4c800f187e	1.0.0-amd64	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	tag_18f4921189becdf3e8f1e3cd53f3
rep_18f49211876f6ed8be4c800f187e	1.0.0-arm64	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	tag_18f492119000cf610cccb27c6fb7
rep_18f49211876f6ed8be4c800f187e	1.0.0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f4921192960c36dc3142f466ce
rep_18f49211876f6ed8be4c800f187e	1	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f49211952b11be93a25bb226f2
rep_18f49211876f6ed8be4c800f187e	latest	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	tag_18f4921196634d94f88e1e52556b
rep_18f4921199d3f386c11f8a8b2899	1.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	tag_18f492119af302da3517226e6ded
rep_18f49211876f6ed8be4c800f187e	1.1.0	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f49211a1c989e410bf33265dfe
rep_18f49211876f6ed8be4c800f187e	1	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f49211a782f3e18822094f7e43
rep_18f49211876f6ed8be4c800f187e	latest	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	tag_18f49211ad0d54613888c2b462a8
rep_18f49211876f6ed8be4c800f187e	2.0.0-rc1	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	tag_18f49211bb9236a8ec9f54cfc6bb
rep_18f49211876f6ed8be4c800f187e	2.0.0	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f49211c1c3f89c3ca4cc4206cb
rep_18f49211876f6ed8be4c800f187e	2	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f49211c636aaa3d08c4760eea7
rep_18f49211876f6ed8be4c800f187e	latest	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	tag_18f49211ca1760dd9ac6722e6502
rep_18f4921199d3f386c11f8a8b2899	2.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	tag_18f49211cd4f4d52b1e53d8f3e08
rep_18f49211876f6ed8be4c800f187e	2.1.0	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	tag_18f49211d0b679fa7837677b4024
rep_18f49211876f6ed8be4c800f187e	2.2.0	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f49211d6ab04a1be7c67678f0f
rep_18f49211876f6ed8be4c800f187e	2	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f49211db1ecc499162ecd413a3
rep_18f49211876f6ed8be4c800f187e	latest	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	tag_18f49211dee26bb32c1c5719e374
rep_18f49211876f6ed8be4c800f187e	2.3.0	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	tag_18f49211e3e358b2f1730456eb5c
rep_18f4921207d7724e41d3c0da6a7b	1.0.0	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	tag_18f492120928f30728e71efe7e9f
rep_18f4921207d7724e41d3c0da6a7b	latest	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	tag_18f492120de4824611422c66cd73
rep_18f4921207d7724e41d3c0da6a7b	1.0.0-alpine	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	tag_18f492121078c742d3b593c61236
rep_18f4921207d7724e41d3c0da6a7b	ee-2.0.0	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	tag_18f4921214062ee5cf0fd81fbdb0
rep_18f4921207d7724e41d3c0da6a7b	latest	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	tag_18f4921218da764cf593b9f56b7d
rep_18f4921207d7724e41d3c0da6a7b	3.0.0	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	tag_18f492121c4598607e288ce25665
rep_18f4921232ca1be506799f5a18cb	1.0.0	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	tag_18f49212347d690fd1d2b4d9767d
\.

COPY public.tags (repository_id, name, manifest, updated_at) FROM stdin;
rep_18f4921140a70fee0b2d2123271a	1.0.0	sha256:6d637d0de48b9354920039a5252bc14cf1249c727f33a7501ef7fc3402ca2bf3	2030-01-01 12:00:00+00
rep_18f4921147c23e6d0122988e033c	1.0.0	sha256:3ef35ef73eebc3dd64987e015019d76ee3178466f7b10af5744c5cdb48d13576	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	1.0.0-amd64	sha256:860f0ff32de4904f7cda6e2ec5b39d3566d9e7269ea3514ea6df19bfd5abe193	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	1.0.0-arm64	sha256:1513ccd4e220601f683f7fa82cbb96dd420680ff1cad6d1ec38d6b65c6ef1616	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	1.0.0	sha256:fdf3b75cde85df49f5d21e02fd45fc57338729e4cce4a598dc036a9f214ba548	2030-01-01 12:00:00+00
rep_18f4921199d3f386c11f8a8b2899	1.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	2030-01-01 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	1.1.0	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	2030-01-11 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	1	sha256:fd2d2d6f1442013c70f4e648be88ce5cf0ed3ecc7594f67d0b66a9228685fc7e	2030-01-11 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2.0.0-rc1	sha256:8fb272d155446a0026e14333e49c6bb2259e1a0c1493e8391cdf696186cf18db	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2.0.0	sha256:9890088c0fbd502c70186190acf133710730b9901cdb9bb5235de48286f5a109	2030-02-10 12:00:00+00
rep_18f4921199d3f386c11f8a8b2899	2.0.0	sha256:d0a9b63040dabb3bda0b7313218002f64f66b5f73d7d1529553d0ba5400f1617	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2.1.0	sha256:e5e5b423e1a2618734e42c46677c2654d7072c9bd7f5d154238d001bc49a6401	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2.2.0	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	latest	sha256:d6ef572fd17eb9de4ef0208556fc6d637204fffd168968b2b15c537d3ed8dc8e	2030-02-10 12:00:00+00
rep_18f49211876f6ed8be4c800f187e	2.3.0	sha256:c620c4140ce7a4695b58756a8584ecef1f8129cf1a3708088af801dd603f4989	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	1.0.0	sha256:bed61da56da4d60ab7974f848866a5f931b226790792974f24a05d6230d5a965	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	1.0.0-alpine	sha256:85b92d6283cad647a8c27b55930666a904d0ed06756960c2d5a835bf8d9e99df	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	ee-2.0.0	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	latest	sha256:e9265173fb44bcfc56e41cee5aeaea17c6a50b6dc4397beb53bc4c119f570cde	2030-02-10 12:00:00+00
rep_18f4921207d7724e41d3c0da6a7b	3.0.0	sha256:76e020a3370eb7ed69218aa1db23a0fd88c0890e9c3269fa13d69ca08e7b2bcc	2030-02-10 12:00:00+00
rep_18f4921232ca1be506799f5a18cb	1.0.0	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	2030-02-10 12:00:00+00
\.

COPY public.tenant_rules (id, tenant_id, kind, key, setting, reason, created_at, created_by) FROM stdin;
rul_18f49211736d55003b747b743ba3	ten_18f492115e08996aba7674e1fcb5	override	product:prd_18f492114a92adec7a0d3b622651	false	agreed	2030-01-01 12:00:00+00	usr_18f49211388ccf2c6a87246ec67b
rul_18f492117451f988be3bfc62fc3d	ten_18f492115c1f1342e320884b7581	override	product:prd_18f492114a92adec7a0d3b622651	true	While they evaluate	2030-01-01 12:00:00+00	usr_18f492114c14a115478a989beefe
rul_18f492117550ac4d2e204a4f4074	ten_18f492115c1f1342e320884b7581	override	seats	50	While they evaluate	2030-01-01 12:00:00+00	usr_18f492114c14a115478a989beefe
rul_18f4921175bafac590e1c9481344	ten_18f492115762f81b4bed4a27f1dc	module	reports	true		2030-01-01 12:00:00+00	usr_18f49211388ccf2c6a87246ec67b
rul_18f4921176154534c763203c8ac6	ten_18f492114cfd41e283764a25b753	override	sso	true	agreed	2030-01-01 12:00:00+00	usr_18f49211388ccf2c6a87246ec67b
rul_18f4921177243db85572b186083f	ten_18f492114cfd41e283764a25b753	toggle	sso	false		2030-01-01 12:00:00+00	usr_18f492115038d2020141d8e3c10c
\.

COPY public.tenants (id, slug, name, suspended, stripe_customer_id, billing, billing_ends_at, notes, created_at, folded_name) FROM stdin;
ten_18f492114cfd41e283764a25b753	owner	Owner	f	\N	\N	\N		2030-01-01 12:00:00+00	owner
ten_18f4921151001b65cca554fa788d	lapsed	Lapsed	f	\N	\N	\N		2030-01-01 12:00:00+00	lapsed
ten_18f4921153342eb556c55be6abfa	ranged	Ranged	f	\N	\N	\N		2030-01-01 12:00:00+00	ranged
ten_18f49211553ea3dd0ed9a66d9604	stable	Stable	f	\N	\N	\N		2030-01-01 12:00:00+00	stable
ten_18f492115762f81b4bed4a27f1dc	subscriber	Subscriber	f	\N	\N	\N		2030-01-01 12:00:00+00	subscriber
ten_18f492115c1f1342e320884b7581	favoured	Favoured	f	\N	\N	\N		2030-01-01 12:00:00+00	favoured
ten_18f492115e08996aba7674e1fcb5	barred	Barred	f	\N	\N	\N		2030-01-01 12:00:00+00	barred
ten_18f492116033b8bcbe9d3189eb99	revoked	Revoked	f	\N	\N	\N		2030-01-01 12:00:00+00	revoked
ten_18f49211625283144e91c3fb3da1	expired	Expired	f	\N	\N	\N		2030-01-01 12:00:00+00	expired
ten_18f492115ad83b213a5dc8fa01a1	paying	Paying	f	cus_00001	mapped	\N		2030-01-01 12:00:00+00	paying
ten_18f4921159735bc5606bf7f68117	fallback	Fallback	f	cus_00009	no_subscription	\N		2030-01-01 12:00:00+00	fallback
ten_18f49211642e3cb66cd6b1902f54	suspended	Suspended	t	\N	\N	\N	Owes us money	2030-01-01 12:00:00+00	suspended
ten_18f49211f99b5325eba0ec6d5af3	newcomer	Newcomer	f	\N	\N	\N		2030-02-10 12:00:00+00	newcomer
ten_18f492123af0e200dc2a126d8f92	ostfold	Østfold	f	\N	\N	\N		2030-02-10 12:00:00+00	ostfold
ten_18f4921240fce1a057e11e96e9c5	trying	trying	f	\N	\N	\N		2030-02-10 12:00:00+00	trying
ten_18f4921244fcd4d8cf5285c69622	buyer	Buyer	f	cus_00018	mapped	\N		2030-02-10 12:00:00+00	buyer
\.

COPY public.upload_chunks (upload_id, start, digest, sha256, size, key) FROM stdin;
\.

COPY public.uploads (id, product_id, repository, user_id, algorithm, size, expires_at, stated_size, finishing_until, digest) FROM stdin;
\.

COPY public.upstream_fetches (upstream_id, name, digest, sha256, size, key) FROM stdin;
\.

COPY public.upstream_items (upstream_id, name, history, copied, detail, undated_as) FROM stdin;
ups_18f492121f0bea40529321f2e26d	1.0.0	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	sha256:ddbfdeeecdfc950537b14e8285e44021ba1dff9a77e4f1024e5a09a15007ac6e	\N	1.0.0
\.

COPY public.upstreams (id, product_id, name, kind, url, repository, username, secret, token_service, tags, every_minutes, created_at, next_sync_at, is_requested, paused_until, lease, leased_until, progress, history_until, synced_at, last_error, problems, etags) FROM stdin;
ups_18f492121f0bea40529321f2e26d	prd_18f49211ff1baa600e2880ff5d23	origin	oci	http://127.0.0.1:33607/acme/pro	suite/mirrored	robot$acme	upstream-s3cret	http://127.0.0.1:33607	[]	\N	2030-02-10 12:00:00+00	\N	f	\N	\N	\N	{"total": 1, "done": 1, "copied": 1, "fetched_bytes": 50, "current": null}	2030-02-10 12:00:00+00	2030-02-10 12:00:00+00	\N	[]	{}
\.

COPY public.usage (day, user_id, tenant_id, product_id, version, pulls, downloads, bytes, last_at) FROM stdin;
2030-01-11	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	prd_18f492114a92adec7a0d3b622651	1.1.0	1	0	735	2030-01-11 12:00:00+00
2030-02-10	usr_18f492115038d2020141d8e3c10c	ten_18f492114cfd41e283764a25b753	prd_18f492114a92adec7a0d3b622651	2.2.0	1	0	738	2030-02-10 12:00:00+00
2030-02-10	usr_18f49211527879c0ba40958da981	ten_18f4921151001b65cca554fa788d	prd_18f492114a92adec7a0d3b622651	1.1.0	1	0	735	2030-02-10 12:00:00+00
\.

COPY public.users (id, email, tenant_id, role, disabled, disabled_by_staff, notes, created_at, service_name, folded_email, folded_service_name) FROM stdin;
usr_18f49211388ccf2c6a87246ec67b	admin@example.com	\N	admin	f	f		2030-01-01 12:00:00+00	\N	admin@example.com	\N
usr_18f492114b1d553b04be8b557fdf	billing@example.com	\N	billing	f	f		2030-01-01 12:00:00+00	\N	billing@example.com	\N
usr_18f492114c14a115478a989beefe	support@example.com	\N	support	f	f		2030-01-01 12:00:00+00	\N	support@example.com	\N
usr_18f492115038d2020141d8e3c10c	owner@example.com	ten_18f492114cfd41e283764a25b753	tenant_admin	f	f		2030-01-01 12:00:00+00	\N	owner@example.com	\N
usr_18f49211527879c0ba40958da981	lapsed@example.com	ten_18f4921151001b65cca554fa788d	member	f	f		2030-01-01 12:00:00+00	\N	lapsed@example.com	\N
usr_18f4921154884f6fcb43ae3493f7	ranged@example.com	ten_18f4921153342eb556c55be6abfa	member	f	f		2030-01-01 12:00:00+00	\N	ranged@example.com	\N
usr_18f4921156a10c78aa59d12cdea1	stable@example.com	ten_18f49211553ea3dd0ed9a66d9604	member	f	f		2030-01-01 12:00:00+00	\N	stable@example.com	\N
usr_18f4921158bb6b3d3b1dd556ba3a	subscriber@example.com	ten_18f492115762f81b4bed4a27f1dc	member	f	f		2030-01-01 12:00:00+00	\N	subscriber@example.com	\N
usr_18f492115a2d01a63b2cb18edd78	fallback@example.com	ten_18f4921159735bc5606bf7f68117	member	f	f		2030-01-01 12:00:00+00	\N	fallback@example.com	\N
usr_18f492115b7e3582cfe80080d6b6	paying@example.com	ten_18f492115ad83b213a5dc8fa01a1	member	f	f		2030-01-01 12:00:00+00	\N	paying@example.com	\N
usr_18f492115d627f422c69170fc7e7	favoured@example.com	ten_18f492115c1f1342e320884b7581	member	f	f		2030-01-01 12:00:00+00	\N	favoured@example.com	\N
usr_18f492115f6c8b0f5ac1620f23e1	barred@example.com	ten_18f492115e08996aba7674e1fcb5	member	f	f		2030-01-01 12:00:00+00	\N	barred@example.com	\N
usr_18f49211618fbfe2b77150f2e291	revoked@example.com	ten_18f492116033b8bcbe9d3189eb99	member	f	f		2030-01-01 12:00:00+00	\N	revoked@example.com	\N
usr_18f49211636c133466bd8b4b2ba4	expired@example.com	ten_18f49211625283144e91c3fb3da1	member	f	f		2030-01-01 12:00:00+00	\N	expired@example.com	\N
usr_18f492116577f113de112fa54679	suspended@example.com	ten_18f49211642e3cb66cd6b1902f54	member	f	f		2030-01-01 12:00:00+00	\N	suspended@example.com	\N
usr_18f49211fbfcb3c020dcd2d1915f	newcomer@example.com	ten_18f49211f99b5325eba0ec6d5af3	member	f	f		2030-02-10 12:00:00+00	\N	newcomer@example.com	\N
svc_18f492120373609150dcf1e5e8ab	svc_18f492120373609150dcf1e5e8ab	\N	publisher	f	f		2030-02-10 12:00:00+00	production	svc_18f492120373609150dcf1e5e8ab	production
svc_18f492123fc70bb6f5317555964f	svc_18f492123fc70bb6f5317555964f	ten_18f492123af0e200dc2a126d8f92	member	f	f		2030-02-10 12:00:00+00	production	svc_18f492123fc70bb6f5317555964f	production
usr_18f492124b3a6f4748f963035900	buyer@example.com	ten_18f4921244fcd4d8cf5285c69622	tenant_admin	f	f		2030-02-10 12:00:00+00	\N	buyer@example.com	\N
\.

COPY public.wanted_releases (tenant_id, product_id, announced_at) FROM stdin;
ten_18f4921151001b65cca554fa788d	prd_18f492114a92adec7a0d3b622651	2030-02-10 12:00:00+00
\.

COPY public.webhook_deliveries (id, webhook_id, event_id, type, body, state, due_at, attempts, tried_at, status, error, created_at) FROM stdin;
dlv_18f492123ec92ea07d5aeb9b4843	whk_18f49211fd73d70682f11fe12722	msg_18f492123ec8e4621a6b30644a7b	order.created	{"type":"order.created","timestamp":"2030-02-10T12:00:00Z","data":{"id":"ord_18f492123b90e56a5b58c16a19f8","tenant":"ostfold","products":["suite"],"plan":null,"expires_at":null,"updates_until":null,"versions":"<2","channels":null,"seats":3,"trial":false,"reference":"PO-7","source":"admin","ended_at":null,"created_at":"2030-02-10T12:00:00Z","is_active":true,"tenant_id":"ten_18f492123af0e200dc2a126d8f92"}}	pending	2030-02-10 12:00:00+00	0	\N	\N	\N	2030-02-10 12:00:00+00
dlv_18f492124242f74a9d340bb962a8	whk_18f49211fd73d70682f11fe12722	msg_18f492124242ab710d280040d41f	order.created	{"type":"order.created","timestamp":"2030-02-10T12:00:00Z","data":{"id":"ord_18f49212412fcc7fa3dda9a83d36","tenant":"trying","products":["suite"],"plan":null,"expires_at":"2030-02-19T12:00:00Z","updates_until":null,"versions":null,"channels":null,"seats":null,"trial":true,"reference":null,"source":"admin","ended_at":null,"created_at":"2030-02-10T12:00:00Z","is_active":true,"tenant_id":"ten_18f4921240fce1a057e11e96e9c5"}}	pending	2030-02-10 12:00:00+00	0	\N	\N	\N	2030-02-10 12:00:00+00
dlv_18f492124a5fabbfd05cb919b81b	whk_18f49211fd73d70682f11fe12722	msg_18f492124a5f70e30fe06bb39f0a	order.created	{"type":"order.created","timestamp":"2030-02-10T12:00:00Z","data":{"id":"ord_18f492124a00d12fe7fc5b433810","tenant":"buyer","products":["suite"],"plan":null,"expires_at":null,"updates_until":"2031-02-10T12:00:00Z","versions":null,"channels":null,"seats":null,"trial":false,"reference":"cs_00021","source":"stripe","ended_at":null,"created_at":"2030-02-10T12:00:00Z","is_active":true,"tenant_id":"ten_18f4921244fcd4d8cf5285c69622"}}	pending	2030-02-10 12:00:00+00	0	\N	\N	\N	2030-02-10 12:00:00+00
\.

COPY public.webhooks (id, url, description, events, secret, old_secret, old_secret_until, enabled, disabled_because, paused_until, failing_since, created_at) FROM stdin;
whk_18f49211fd73d70682f11fe12722	http://127.0.0.1:44165/hook		["order.created"]	whsec_K1eD3pralTbs3+LNPee8M6MiPAtnPsKW5EHDh1Uk7pI=	\N	\N	f	\N	\N	\N	2030-02-10 12:00:00+00
\.

COPY public.yanked_parts (holding, part, yank, numbering, product_id) FROM stdin;
I3g2rPOfrM_IpHTwufTc-w	-Mf09pGEZwsk16F0Ze7SHg	2.2.0//	012.012	prd_18f492114a92adec7a0d3b622651
8C6JHVee4p5jeJMOEhrJRw	eMXf7E0fGG22Xl_NbVUWVA	2.2.0//	012.012	prd_18f492114a92adec7a0d3b622651
\.

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.announced_endings
    ADD CONSTRAINT pk_announced_endings PRIMARY KEY (key);

ALTER TABLE ONLY public.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY (id);

ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT pk_blobs PRIMARY KEY (digest);

ALTER TABLE ONLY public.broadcasts
    ADD CONSTRAINT pk_broadcasts PRIMARY KEY (id);

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT pk_browser_sessions PRIMARY KEY (id);

ALTER TABLE ONLY public.capabilities
    ADD CONSTRAINT pk_capabilities PRIMARY KEY (id);

ALTER TABLE ONLY public.changed_holders
    ADD CONSTRAINT pk_changed_holders PRIMARY KEY (id);

ALTER TABLE ONLY public.changes
    ADD CONSTRAINT pk_changes PRIMARY KEY (revision);

ALTER TABLE ONLY public.claim_subjects
    ADD CONSTRAINT pk_claim_subjects PRIMARY KEY (id);

ALTER TABLE ONLY public.claims
    ADD CONSTRAINT pk_claims PRIMARY KEY (subject, source, channel);

ALTER TABLE ONLY public.content_links
    ADD CONSTRAINT pk_content_links PRIMARY KEY (parent, child, role);

ALTER TABLE ONLY public.contents
    ADD CONSTRAINT pk_contents PRIMARY KEY (id);

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT pk_credentials PRIMARY KEY (id);

ALTER TABLE ONLY public.deleted_credentials
    ADD CONSTRAINT pk_deleted_credentials PRIMARY KEY (id);

ALTER TABLE ONLY public.denial_windows
    ADD CONSTRAINT pk_denial_windows PRIMARY KEY (caller);

ALTER TABLE ONLY public.ending_progress
    ADD CONSTRAINT pk_ending_progress PRIMARY KEY (id);

ALTER TABLE ONLY public.files
    ADD CONSTRAINT pk_files PRIMARY KEY (release_id, name, superseded);

ALTER TABLE ONLY public.follow_ups
    ADD CONSTRAINT pk_follow_ups PRIMARY KEY (id);

ALTER TABLE ONLY public.follows
    ADD CONSTRAINT pk_follows PRIMARY KEY (product_id, user_id);

ALTER TABLE ONLY public.grant_sets
    ADD CONSTRAINT pk_grant_sets PRIMARY KEY (id);

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT pk_grants PRIMARY KEY (id);

ALTER TABLE ONLY public.held_back
    ADD CONSTRAINT pk_held_back PRIMARY KEY (tenant_id, product_id);

ALTER TABLE ONLY public.holding_parts
    ADD CONSTRAINT pk_holding_parts PRIMARY KEY (holding, part);

ALTER TABLE ONLY public.holdings
    ADD CONSTRAINT pk_holdings PRIMARY KEY (id);

ALTER TABLE ONLY public.imported_people
    ADD CONSTRAINT pk_imported_people PRIMARY KEY (email_hash, tenant_id);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT pk_invitations PRIMARY KEY (id);

ALTER TABLE ONLY public.job_runs
    ADD CONSTRAINT pk_job_runs PRIMARY KEY (name);

ALTER TABLE ONLY public.license_keys
    ADD CONSTRAINT pk_license_keys PRIMARY KEY (id);

ALTER TABLE ONLY public.logins
    ADD CONSTRAINT pk_logins PRIMARY KEY (user_id);

ALTER TABLE ONLY public.loose_objects
    ADD CONSTRAINT pk_loose_objects PRIMARY KEY (key);

ALTER TABLE ONLY public.manifest_parts
    ADD CONSTRAINT pk_manifest_parts PRIMARY KEY (repository_id, manifest, digest);

ALTER TABLE ONLY public.manifests
    ADD CONSTRAINT pk_manifests PRIMARY KEY (repository_id, digest);

ALTER TABLE ONLY public.new_versions
    ADD CONSTRAINT pk_new_versions PRIMARY KEY (product_id, key);

ALTER TABLE ONLY public.notice_opt_outs
    ADD CONSTRAINT pk_notice_opt_outs PRIMARY KEY (user_id, notice);

ALTER TABLE ONLY public.notice_switches
    ADD CONSTRAINT pk_notice_switches PRIMARY KEY (notice);

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT pk_orders PRIMARY KEY (id);

ALTER TABLE ONLY public.paths
    ADD CONSTRAINT pk_paths PRIMARY KEY (place, rank, judge) INCLUDE (owner, bundle, earliest, channels, lowest);

ALTER TABLE ONLY public.plans
    ADD CONSTRAINT pk_plans PRIMARY KEY (id);

ALTER TABLE ONLY public.plugin_schemas
    ADD CONSTRAINT pk_plugin_schemas PRIMARY KEY (plugin);

ALTER TABLE ONLY public.portal_views
    ADD CONSTRAINT pk_portal_views PRIMARY KEY (session_id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT pk_products PRIMARY KEY (id);

ALTER TABLE ONLY public.queued_mail
    ADD CONSTRAINT pk_queued_mail PRIMARY KEY (about, kind);

ALTER TABLE ONLY public.releases
    ADD CONSTRAINT pk_releases PRIMARY KEY (id);

ALTER TABLE ONLY public.repositories
    ADD CONSTRAINT pk_repositories PRIMARY KEY (id);

ALTER TABLE ONLY public.repository_blobs
    ADD CONSTRAINT pk_repository_blobs PRIMARY KEY (repository_id, digest);

ALTER TABLE ONLY public.sign_in_links
    ADD CONSTRAINT pk_sign_in_links PRIMARY KEY (token_hash);

ALTER TABLE ONLY public.staged_backfills
    ADD CONSTRAINT pk_staged_backfills PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_customers
    ADD CONSTRAINT pk_stripe_customers PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_events
    ADD CONSTRAINT pk_stripe_events PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_fallbacks
    ADD CONSTRAINT pk_stripe_fallbacks PRIMARY KEY (grant_id);

ALTER TABLE ONLY public.stripe_items
    ADD CONSTRAINT pk_stripe_items PRIMARY KEY (customer, subscription, price);

ALTER TABLE ONLY public.stripe_links
    ADD CONSTRAINT pk_stripe_links PRIMARY KEY (customer);

ALTER TABLE ONLY public.stripe_payments
    ADD CONSTRAINT pk_stripe_payments PRIMARY KEY (id, customer);

ALTER TABLE ONLY public.stripe_prices
    ADD CONSTRAINT pk_stripe_prices PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_purchases
    ADD CONSTRAINT pk_stripe_purchases PRIMARY KEY (payment, price, customer);

ALTER TABLE ONLY public.stripe_reconciles
    ADD CONSTRAINT pk_stripe_reconciles PRIMARY KEY (id);

ALTER TABLE ONLY public.stripe_refusals
    ADD CONSTRAINT pk_stripe_refusals PRIMARY KEY (attempt);

ALTER TABLE ONLY public.stripe_reversals
    ADD CONSTRAINT pk_stripe_reversals PRIMARY KEY (id, customer);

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

ALTER TABLE ONLY public.upstream_fetches
    ADD CONSTRAINT pk_upstream_fetches PRIMARY KEY (upstream_id, name);

ALTER TABLE ONLY public.upstream_items
    ADD CONSTRAINT pk_upstream_items PRIMARY KEY (upstream_id, name);

ALTER TABLE ONLY public.upstreams
    ADD CONSTRAINT pk_upstreams PRIMARY KEY (id);

ALTER TABLE ONLY public.usage
    ADD CONSTRAINT pk_usage PRIMARY KEY (day, user_id, tenant_id, product_id, version);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT pk_users PRIMARY KEY (id);

ALTER TABLE ONLY public.wanted_releases
    ADD CONSTRAINT pk_wanted_releases PRIMARY KEY (tenant_id, product_id);

ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT pk_webhook_deliveries PRIMARY KEY (id);

ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);

ALTER TABLE ONLY public.yanked_parts
    ADD CONSTRAINT pk_yanked_parts PRIMARY KEY (holding, part, yank);

ALTER TABLE ONLY public.blobs
    ADD CONSTRAINT uq_blobs_key UNIQUE (key);

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT uq_browser_sessions_secret_hash UNIQUE (secret_hash);

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT uq_credentials_secret_hash UNIQUE (secret_hash);

ALTER TABLE ONLY public.deleted_credentials
    ADD CONSTRAINT uq_deleted_credentials_secret_hash UNIQUE (secret_hash);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT uq_invitations_token_hash UNIQUE (token_hash);

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT uq_orders_reference_tenant_id UNIQUE (reference, tenant_id);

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

ALTER TABLE ONLY public.upstreams
    ADD CONSTRAINT uq_upstreams_product_id_name UNIQUE (product_id, name);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_email UNIQUE (email);

CREATE INDEX ix_announced_endings_at ON public.announced_endings USING btree (at);

CREATE INDEX ix_audit_action_surface_at_id ON public.audit USING btree (action, surface, at, id);

CREATE INDEX ix_audit_actor_id_at_id ON public.audit USING btree (actor_id, at, id) WHERE (actor_id IS DISTINCT FROM user_id);

CREATE INDEX ix_audit_at_id ON public.audit USING btree (at, id);

CREATE INDEX ix_audit_product_at_id ON public.audit USING btree (product, at, id) WHERE (product IS NOT NULL);

CREATE INDEX ix_audit_reason_surface_at_id ON public.audit USING btree (reason, surface, at, id) WHERE (reason IS NOT NULL);

CREATE INDEX ix_audit_request_id ON public.audit USING btree (request_id);

CREATE INDEX ix_audit_surface_at_id ON public.audit USING btree (surface, at, id);

CREATE INDEX ix_audit_tenant_at_id ON public.audit USING btree (tenant, at, id) WHERE (tenant IS NOT NULL);

CREATE INDEX ix_audit_user_id_at_id ON public.audit USING btree (user_id, at, id) WHERE (user_id IS NOT NULL);

CREATE INDEX ix_blobs_damaged ON public.blobs USING btree (key) WHERE (damaged = true);

CREATE INDEX ix_broadcasts_due_at ON public.broadcasts USING btree (due_at);

CREATE INDEX ix_broadcasts_product_id ON public.broadcasts USING btree (product_id);

CREATE INDEX ix_browser_sessions_expires_at ON public.browser_sessions USING btree (expires_at);

CREATE INDEX ix_browser_sessions_user_id ON public.browser_sessions USING btree (user_id);

CREATE INDEX ix_claims_source ON public.claims USING btree (source);

CREATE INDEX ix_content_links_child_role ON public.content_links USING btree (child, role);

CREATE INDEX ix_contents_product_id_position ON public.contents USING btree (product_id, "position");

CREATE INDEX ix_credentials_expires_at_id ON public.credentials USING btree (expires_at, id) WHERE (expires_at IS NOT NULL);

CREATE INDEX ix_credentials_user_id_id ON public.credentials USING btree (user_id, id);

CREATE INDEX ix_deleted_credentials_deleted_at ON public.deleted_credentials USING btree (deleted_at);

CREATE INDEX ix_denial_windows_ends_at ON public.denial_windows USING btree (ends_at);

CREATE INDEX ix_files_digest ON public.files USING btree (digest);

CREATE INDEX ix_follows_user_id ON public.follows USING btree (user_id);

CREATE INDEX ix_grant_sets_plan_id ON public.grant_sets USING btree (plan_id);

CREATE INDEX ix_grants_expired_revoked_at_expires_at ON public.grants USING btree (expired, revoked_at, expires_at);

CREATE INDEX ix_grants_kind_id ON public.grants USING btree (kind, id);

CREATE INDEX ix_grants_order_id ON public.grants USING btree (order_id);

CREATE INDEX ix_grants_source_id ON public.grants USING btree (source, id);

CREATE INDEX ix_grants_source_ref ON public.grants USING btree (source_ref);

CREATE INDEX ix_grants_target_id_id ON public.grants USING btree (target_id, id);

CREATE INDEX ix_grants_tenant_id_id ON public.grants USING btree (tenant_id, id);

CREATE INDEX ix_grants_updates_until ON public.grants USING btree (updates_until);

CREATE INDEX ix_grants_user_id_id ON public.grants USING btree (user_id, id);

CREATE INDEX ix_held_back_last_at ON public.held_back USING btree (last_at);

CREATE INDEX ix_held_back_product_id_last_at ON public.held_back USING btree (product_id, last_at);

CREATE INDEX ix_holding_parts_part_key ON public.holding_parts USING btree (part, key);

CREATE INDEX ix_holdings_product_id_digest_in_release_is_current ON public.holdings USING btree (product_id, digest, in_release, is_current);

CREATE INDEX ix_holdings_product_id_key_in_release_is_current ON public.holdings USING btree (product_id, key, in_release, is_current);

CREATE INDEX ix_holdings_product_id_repository_is_current_name_modified_at ON public.holdings USING btree (product_id, repository, is_current, name, modified_at);

CREATE INDEX ix_holdings_product_id_state ON public.holdings USING btree (product_id, state);

CREATE INDEX ix_holdings_product_id_withdrawn_with ON public.holdings USING btree (product_id, withdrawn_with);

CREATE INDEX ix_imported_people_tenant_id ON public.imported_people USING btree (tenant_id);

CREATE INDEX ix_invitations_created_by ON public.invitations USING btree (created_by);

CREATE INDEX ix_invitations_expires_at ON public.invitations USING btree (expires_at);

CREATE INDEX ix_invitations_linked_by ON public.invitations USING btree (linked_by);

CREATE INDEX ix_invitations_tenant_id ON public.invitations USING btree (tenant_id);

CREATE INDEX ix_loose_objects_keep_until ON public.loose_objects USING btree (keep_until);

CREATE INDEX ix_manifest_parts_repository_id_digest ON public.manifest_parts USING btree (repository_id, digest);

CREATE INDEX ix_manifests_repository_id_subject_digest ON public.manifests USING btree (repository_id, subject, digest);

CREATE INDEX ix_new_versions_waiting_since ON public.new_versions USING btree (waiting_since);

CREATE INDEX ix_orders_by_staff ON public.orders USING btree (id) WHERE (stripe_id IS NULL);

CREATE INDEX ix_orders_from_stripe ON public.orders USING btree (id) WHERE (stripe_id IS NOT NULL);

CREATE INDEX ix_orders_stripe_id ON public.orders USING btree (stripe_id);

CREATE INDEX ix_orders_tenant_id_id ON public.orders USING btree (tenant_id, id);

CREATE INDEX ix_orders_trial_until ON public.orders USING btree (trial_until);

CREATE INDEX ix_paths_judge_place ON public.paths USING btree (judge, place);

CREATE INDEX ix_paths_owner ON public.paths USING btree (owner);

CREATE INDEX ix_queued_mail_expires_at ON public.queued_mail USING btree (expires_at);

CREATE INDEX ix_queued_mail_failing ON public.queued_mail USING btree (due_at) WHERE ((attempts > 1) AND (due_at IS NOT NULL));

CREATE INDEX ix_queued_mail_kind_due_at ON public.queued_mail USING btree (kind, due_at);

CREATE INDEX ix_queued_mail_tried_at ON public.queued_mail USING btree (tried_at);

CREATE INDEX ix_releases_drafts ON public.releases USING btree (product_id) WHERE (draft = true);

CREATE INDEX ix_releases_product_id_id ON public.releases USING btree (product_id, id);

CREATE INDEX ix_releases_product_id_key ON public.releases USING btree (product_id, key);

CREATE INDEX ix_releases_yanked ON public.releases USING btree (product_id) WHERE (yanked_at IS NOT NULL);

CREATE INDEX ix_repositories_product_id ON public.repositories USING btree (product_id);

CREATE INDEX ix_repository_blobs_digest ON public.repository_blobs USING btree (digest);

CREATE INDEX ix_sign_in_links_about ON public.sign_in_links USING btree (about);

CREATE INDEX ix_sign_in_links_created_by ON public.sign_in_links USING btree (created_by);

CREATE INDEX ix_sign_in_links_expires_at ON public.sign_in_links USING btree (expires_at);

CREATE INDEX ix_sign_in_links_user_id ON public.sign_in_links USING btree (user_id);

CREATE INDEX ix_stripe_customers_due_at ON public.stripe_customers USING btree (due_at);

CREATE INDEX ix_stripe_customers_failing ON public.stripe_customers USING btree (id) WHERE (failures > 0);

CREATE INDEX ix_stripe_customers_missing ON public.stripe_customers USING btree (id) WHERE (is_missing = true);

CREATE INDEX ix_stripe_events_received_at ON public.stripe_events USING btree (received_at);

CREATE INDEX ix_stripe_items_price ON public.stripe_items USING btree (price);

CREATE INDEX ix_stripe_items_subscription ON public.stripe_items USING btree (subscription);

CREATE INDEX ix_stripe_links_tenant_id ON public.stripe_links USING btree (tenant_id);

CREATE INDEX ix_stripe_payments_customer ON public.stripe_payments USING btree (customer);

CREATE INDEX ix_stripe_payments_email ON public.stripe_payments USING btree (email);

CREATE INDEX ix_stripe_payments_intent ON public.stripe_payments USING btree (intent);

CREATE INDEX ix_stripe_payments_invoice ON public.stripe_payments USING btree (invoice);

CREATE INDEX ix_stripe_payments_setback ON public.stripe_payments USING btree (setback);

CREATE INDEX ix_stripe_payments_status ON public.stripe_payments USING btree (status);

CREATE INDEX ix_stripe_purchases_customer ON public.stripe_purchases USING btree (customer);

CREATE INDEX ix_stripe_purchases_price ON public.stripe_purchases USING btree (price);

CREATE INDEX ix_stripe_reversals_customer ON public.stripe_reversals USING btree (customer);

CREATE INDEX ix_tag_history_repository_id_manifest ON public.tag_history USING btree (repository_id, manifest);

CREATE INDEX ix_tags_repository_id_manifest ON public.tags USING btree (repository_id, manifest);

CREATE INDEX ix_tags_repository_id_updated_at ON public.tags USING btree (repository_id, updated_at);

CREATE INDEX ix_tenant_rules_key ON public.tenant_rules USING btree (key);

CREATE INDEX ix_tenants_suspended_id ON public.tenants USING btree (suspended, id);

CREATE INDEX ix_upstream_items_undated ON public.upstream_items USING btree (upstream_id, undated_as) WHERE (undated_as IS NOT NULL);

CREATE INDEX ix_usage_product_id_day_user_id_tenant_id_version ON public.usage USING btree (product_id, day, user_id, tenant_id, version);

CREATE INDEX ix_usage_product_id_version ON public.usage USING btree (product_id, version);

CREATE INDEX ix_usage_tenant_id_day_user_id_product_id_version ON public.usage USING btree (tenant_id, day, user_id, product_id, version);

CREATE INDEX ix_usage_tenant_id_product_id_version_day ON public.usage USING btree (tenant_id, product_id, version, day);

CREATE INDEX ix_usage_user_id_product_id ON public.usage USING btree (user_id, product_id);

CREATE INDEX ix_users_role_id ON public.users USING btree (role, id);

CREATE INDEX ix_users_service_accounts ON public.users USING btree (id) WHERE (service_name IS NOT NULL);

CREATE INDEX ix_users_service_accounts_by_role ON public.users USING btree (role, id) WHERE (service_name IS NOT NULL);

CREATE INDEX ix_users_tenant_id_id ON public.users USING btree (tenant_id, id);

CREATE INDEX ix_webhook_deliveries_created_at ON public.webhook_deliveries USING btree (created_at);

CREATE INDEX ix_webhook_deliveries_webhook_id_due_at_id ON public.webhook_deliveries USING btree (webhook_id, due_at, id);

CREATE INDEX ix_webhook_deliveries_webhook_id_id ON public.webhook_deliveries USING btree (webhook_id, id);

CREATE INDEX ix_webhook_deliveries_webhook_id_state_id ON public.webhook_deliveries USING btree (webhook_id, state, id);

CREATE INDEX ix_yanked_parts_part_yank ON public.yanked_parts USING btree (part, yank);

CREATE INDEX ix_yanked_parts_product_id_yank ON public.yanked_parts USING btree (product_id, yank);

ALTER TABLE ONLY public.broadcasts
    ADD CONSTRAINT fk_broadcasts_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.browser_sessions
    ADD CONSTRAINT fk_browser_sessions_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.claim_subjects
    ADD CONSTRAINT fk_claim_subjects_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.claims
    ADD CONSTRAINT fk_claims_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.content_links
    ADD CONSTRAINT fk_content_links_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.contents
    ADD CONSTRAINT fk_contents_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.credentials
    ADD CONSTRAINT fk_credentials_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_digest FOREIGN KEY (digest) REFERENCES public.blobs(digest);

ALTER TABLE ONLY public.files
    ADD CONSTRAINT fk_files_release_id FOREIGN KEY (release_id) REFERENCES public.releases(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.follows
    ADD CONSTRAINT fk_follows_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.follows
    ADD CONSTRAINT fk_follows_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grant_sets
    ADD CONSTRAINT fk_grant_sets_plan_id FOREIGN KEY (plan_id) REFERENCES public.plans(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT fk_grants_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.grants
    ADD CONSTRAINT fk_grants_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.holding_parts
    ADD CONSTRAINT fk_holding_parts_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.holdings
    ADD CONSTRAINT fk_holdings_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.imported_people
    ADD CONSTRAINT fk_imported_people_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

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

ALTER TABLE ONLY public.new_versions
    ADD CONSTRAINT fk_new_versions_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.notice_opt_outs
    ADD CONSTRAINT fk_notice_opt_outs_user_id FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT fk_orders_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.paths
    ADD CONSTRAINT fk_paths_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.portal_views
    ADD CONSTRAINT fk_portal_views_session_id FOREIGN KEY (session_id) REFERENCES public.browser_sessions(id) ON DELETE CASCADE;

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

ALTER TABLE ONLY public.stripe_fallbacks
    ADD CONSTRAINT fk_stripe_fallbacks_grant_id FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stripe_items
    ADD CONSTRAINT fk_stripe_items_customer FOREIGN KEY (customer) REFERENCES public.stripe_customers(id);

ALTER TABLE ONLY public.stripe_links
    ADD CONSTRAINT fk_stripe_links_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.stripe_payments
    ADD CONSTRAINT fk_stripe_payments_customer FOREIGN KEY (customer) REFERENCES public.stripe_customers(id);

ALTER TABLE ONLY public.stripe_purchases
    ADD CONSTRAINT fk_stripe_purchases_customer FOREIGN KEY (customer) REFERENCES public.stripe_customers(id);

ALTER TABLE ONLY public.stripe_reversals
    ADD CONSTRAINT fk_stripe_reversals_customer FOREIGN KEY (customer) REFERENCES public.stripe_customers(id);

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

ALTER TABLE ONLY public.upstream_fetches
    ADD CONSTRAINT fk_upstream_fetches_upstream_id FOREIGN KEY (upstream_id) REFERENCES public.upstreams(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.upstream_items
    ADD CONSTRAINT fk_upstream_items_upstream_id FOREIGN KEY (upstream_id) REFERENCES public.upstreams(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.upstreams
    ADD CONSTRAINT fk_upstreams_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.users
    ADD CONSTRAINT fk_users_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id);

ALTER TABLE ONLY public.wanted_releases
    ADD CONSTRAINT fk_wanted_releases_tenant_id FOREIGN KEY (tenant_id) REFERENCES public.tenants(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.yanked_parts
    ADD CONSTRAINT fk_yanked_parts_product_id FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
