"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.create_table(
        "audit",
        sa.Column("id", KEY, nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.Column("action", KEY, nullable=False),
        sa.Column("actor_id", KEY),
        sa.Column("credential_id", KEY),
        sa.Column("user_id", KEY),
        sa.Column("tenant_id", KEY),
        sa.Column("tenant", KEY),
        sa.Column("product", KEY),
        sa.Column("surface", KEY, nullable=False),
        sa.Column("reason", KEY),
        sa.Column("address", sa.Text()),
        sa.Column("user_agent", sa.Text()),
        sa.Column("request_id", KEY),
        sa.Column("count", sa.BigInteger(), nullable=False),
        sa.Column("detail", sa.Text()),
        sa.Column("before", sa.Text()),
        sa.Column("after", sa.Text()),
        sa.PrimaryKeyConstraint("id", name="pk_audit"),
    )
    op.create_index("ix_audit_action_id", "audit", ["action", "id"])
    op.create_index("ix_audit_actor_id_id", "audit", ["actor_id", "id"])
    op.create_index("ix_audit_at", "audit", ["at"])
    op.create_index("ix_audit_product_id", "audit", ["product", "id"])
    op.create_index("ix_audit_request_id", "audit", ["request_id"])
    op.create_index("ix_audit_tenant_id", "audit", ["tenant", "id"])
    op.create_index("ix_audit_user_id_id", "audit", ["user_id", "id"])
    op.create_table(
        "blobs",
        sa.Column("digest", KEY, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("damaged", sa.Boolean(), nullable=False),
        sa.Column("kept_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_blobs"),
        sa.UniqueConstraint("key", name="uq_blobs_key"),
    )
    op.create_table(
        "capabilities",
        sa.Column("id", KEY, nullable=False),
        sa.Column("owner", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("default", sa.Text(), nullable=False),
        sa.Column("module", KEY),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_capabilities"),
    )
    op.create_table(
        "changes",
        sa.Column("revision", sa.BigInteger(), autoincrement=False, nullable=False),
        sa.Column("topics", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("revision", name="pk_changes"),
    )
    op.create_table(
        "denial_windows",
        sa.Column("caller", KEY, nullable=False),
        sa.Column("ends_at", MOMENT, nullable=False),
        sa.Column("count", sa.BigInteger(), nullable=False),
        sa.Column("overflow_id", KEY, nullable=False),
        sa.PrimaryKeyConstraint("caller", name="pk_denial_windows"),
    )
    op.create_index("ix_denial_windows_ends_at", "denial_windows", ["ends_at"])
    op.create_table(
        "job_runs",
        sa.Column("name", KEY, nullable=False),
        sa.Column("due_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_job_runs"),
    )
    op.create_table(
        "loose_objects",
        sa.Column("key", KEY, nullable=False),
        sa.Column("keep_until", MOMENT),
        sa.PrimaryKeyConstraint("key", name="pk_loose_objects"),
    )
    op.create_index("ix_loose_objects_keep_until", "loose_objects", ["keep_until"])
    op.create_table(
        "plans",
        sa.Column("id", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("grant_set", KEY),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_plans"),
    )
    op.create_table(
        "products",
        sa.Column("id", KEY, nullable=False),
        sa.Column("slug", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("restricted", sa.Boolean(), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("has_yanks", sa.Boolean(), nullable=False),
        sa.Column("immutable_tags", sa.Text(), nullable=False),
        sa.Column("untagged_retention_days", sa.Integer()),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_products"),
        sa.UniqueConstraint("slug", name="uq_products_slug"),
    )
    op.create_table("revision", sa.Column("value", sa.BigInteger(), nullable=False))
    op.create_table(
        "stripe_customers",
        sa.Column("id", KEY, nullable=False),
        sa.Column("requested", sa.BigInteger(), nullable=False),
        sa.Column("applied", sa.BigInteger(), nullable=False),
        sa.Column("lease", KEY),
        sa.Column("leased_until", MOMENT),
        sa.Column("due_at", MOMENT),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("last_error", sa.Text()),
        sa.Column("synced_at", MOMENT),
        sa.PrimaryKeyConstraint("id", name="pk_stripe_customers"),
    )
    op.create_index("ix_stripe_customers_due_at", "stripe_customers", ["due_at"])
    op.create_table(
        "stripe_events",
        sa.Column("id", KEY, nullable=False),
        sa.Column("type", KEY, nullable=False),
        sa.Column("customer", KEY, nullable=False),
        sa.Column("received_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_stripe_events"),
    )
    op.create_index("ix_stripe_events_received_at", "stripe_events", ["received_at"])
    op.create_table(
        "stripe_prices",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_ids", sa.Text(), nullable=False),
        sa.Column("plan", KEY),
        sa.Column("membership", sa.Boolean(), nullable=False),
        sa.Column("versions", sa.Text()),
        sa.Column("channels", sa.Text()),
        sa.Column("fallback", sa.Boolean(), nullable=False),
        sa.Column("offer", sa.Text()),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_stripe_prices"),
    )
    op.create_table(
        "stripe_reconciles",
        sa.Column("id", KEY, nullable=False),
        sa.Column("report", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_stripe_reconciles"),
    )
    op.create_table(
        "tenants",
        sa.Column("id", KEY, nullable=False),
        sa.Column("slug", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("suspended", sa.Boolean(), nullable=False),
        sa.Column("stripe_customer_id", KEY),
        sa.Column("billing", KEY),
        sa.Column("billing_ends_at", MOMENT),
        sa.Column("notes", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_tenants"),
        sa.UniqueConstraint("slug", name="uq_tenants_slug"),
        sa.UniqueConstraint("stripe_customer_id", name="uq_tenants_stripe_customer_id"),
    )
    op.create_table(
        "usage",
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("version", KEY, nullable=False),
        sa.Column("pulls", sa.BigInteger(), nullable=False),
        sa.Column("downloads", sa.BigInteger(), nullable=False),
        sa.Column("bytes", sa.BigInteger(), nullable=False),
        sa.Column("last_at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint(
            "day", "user_id", "tenant_id", "product_id", "version", name="pk_usage"
        ),
    )
    op.create_index("ix_usage_product_id_version", "usage", ["product_id", "version"])
    op.create_index("ix_usage_user_id_product_id", "usage", ["user_id", "product_id"])
    op.create_table(
        "grant_sets",
        sa.Column("id", KEY, nullable=False),
        sa.Column("plan_id", KEY, nullable=False),
        sa.Column("settings", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["plan_id"], ["plans.id"], name="fk_grant_sets_plan_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_grant_sets"),
    )
    op.create_index("ix_grant_sets_plan_id", "grant_sets", ["plan_id"])
    op.create_table(
        "invitations",
        sa.Column("id", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("email", KEY, nullable=False),
        sa.Column("role", KEY, nullable=False),
        sa.Column("token_hash", KEY),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_invitations_tenant_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_invitations"),
        sa.UniqueConstraint("token_hash", name="uq_invitations_token_hash"),
    )
    op.create_index("ix_invitations_tenant_id", "invitations", ["tenant_id"])
    op.create_table(
        "releases",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("version", KEY, nullable=False),
        sa.Column("notes", sa.Text(), nullable=False),
        sa.Column("channel", KEY, nullable=False),
        sa.Column("published_at", MOMENT, nullable=False),
        sa.Column("dated_at", MOMENT),
        sa.Column("yanked_at", MOMENT),
        sa.Column("yank_reason", sa.Text()),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["product_id"], ["products.id"], name="fk_releases_product_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_releases"),
        sa.UniqueConstraint("product_id", "version", name="uq_releases_product_id_version"),
    )
    op.create_index("ix_releases_product_id_id", "releases", ["product_id", "id"])
    op.create_table(
        "repositories",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.ForeignKeyConstraint(
            ["product_id"], ["products.id"], name="fk_repositories_product_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_repositories"),
        sa.UniqueConstraint("name", name="uq_repositories_name"),
    )
    op.create_index("ix_repositories_product_id", "repositories", ["product_id"])
    op.create_table(
        "stripe_items",
        sa.Column("customer", KEY, nullable=False),
        sa.Column("subscription", KEY, nullable=False),
        sa.Column("price", KEY, nullable=False),
        sa.Column("status", KEY, nullable=False),
        sa.Column("ends_at", MOMENT),
        sa.Column("paused", sa.Boolean(), nullable=False),
        sa.Column("paid_through", MOMENT),
        sa.ForeignKeyConstraint(
            ["customer"], ["stripe_customers.id"], name="fk_stripe_items_customer"
        ),
        sa.PrimaryKeyConstraint("customer", "subscription", "price", name="pk_stripe_items"),
    )
    op.create_index("ix_stripe_items_price", "stripe_items", ["price"])
    op.create_table(
        "tenant_rules",
        sa.Column("id", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.Column("kind", KEY, nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.Column("setting", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_tenant_rules_tenant_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_tenant_rules"),
        sa.UniqueConstraint("tenant_id", "kind", "key", name="uq_tenant_rules_tenant_id_kind_key"),
    )
    op.create_table(
        "uploads",
        sa.Column("id", KEY, nullable=False),
        sa.Column("product_id", KEY, nullable=False),
        sa.Column("repository", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("algorithm", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["product_id"], ["products.id"], name="fk_uploads_product_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_uploads"),
    )
    op.create_table(
        "users",
        sa.Column("id", KEY, nullable=False),
        sa.Column("email", KEY, nullable=False),
        sa.Column("tenant_id", KEY),
        sa.Column("role", KEY, nullable=False),
        sa.Column("disabled", sa.Boolean(), nullable=False),
        sa.Column("disabled_by_staff", sa.Boolean(), nullable=False),
        sa.Column("notes", sa.Text(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["tenant_id"], ["tenants.id"], name="fk_users_tenant_id"),
        sa.PrimaryKeyConstraint("id", name="pk_users"),
        sa.UniqueConstraint("email", name="uq_users_email"),
    )
    op.create_index("ix_users_role_id", "users", ["role", "id"])
    op.create_index("ix_users_tenant_id_id", "users", ["tenant_id", "id"])
    op.create_table(
        "browser_sessions",
        sa.Column("id", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("secret_hash", KEY, nullable=False),
        sa.Column("passed_code", sa.Boolean(), nullable=False),
        sa.Column("address", sa.Text()),
        sa.Column("user_agent", sa.Text()),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_browser_sessions_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_browser_sessions"),
        sa.UniqueConstraint("secret_hash", name="uq_browser_sessions_secret_hash"),
    )
    op.create_index("ix_browser_sessions_user_id", "browser_sessions", ["user_id"])
    op.create_table(
        "credentials",
        sa.Column("id", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("secret_hash", KEY, nullable=False),
        sa.Column("product_ids", sa.Text()),
        sa.Column("actions", sa.Text(), nullable=False),
        sa.Column("expires_at", MOMENT),
        sa.Column("last_used_at", MOMENT),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_credentials_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_credentials"),
        sa.UniqueConstraint("secret_hash", name="uq_credentials_secret_hash"),
    )
    op.create_index("ix_credentials_user_id_id", "credentials", ["user_id", "id"])
    op.create_table(
        "files",
        sa.Column("release_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("superseded", KEY, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("pushed", sa.Boolean(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["digest"], ["blobs.digest"], name="fk_files_digest"),
        sa.ForeignKeyConstraint(
            ["release_id"], ["releases.id"], name="fk_files_release_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("release_id", "name", "superseded", name="pk_files"),
    )
    op.create_index("ix_files_digest", "files", ["digest"])
    op.create_table(
        "grants",
        sa.Column("id", KEY, nullable=False),
        sa.Column("user_id", KEY),
        sa.Column("tenant_id", KEY),
        sa.Column("kind", KEY, nullable=False),
        sa.Column("target_id", KEY),
        sa.Column("source", KEY, nullable=False),
        sa.Column("source_ref", sa.Text()),
        sa.Column("updates_until", MOMENT),
        sa.Column("versions", sa.Text()),
        sa.Column("channels", sa.Text()),
        sa.Column("expires_at", MOMENT),
        sa.Column("revoked_at", MOMENT),
        sa.Column("expired", sa.Boolean(), nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.CheckConstraint("(user_id IS NULL) <> (tenant_id IS NULL)", name="ck_grants_one_holder"),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_grants_tenant_id", ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_grants_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_grants"),
    )
    op.create_index(
        "ix_grants_expired_revoked_at_expires_at", "grants", ["expired", "revoked_at", "expires_at"]
    )
    op.create_index("ix_grants_source_ref", "grants", ["source_ref"])
    op.create_index("ix_grants_target_id_id", "grants", ["target_id", "id"])
    op.create_index("ix_grants_tenant_id_id", "grants", ["tenant_id", "id"])
    op.create_index("ix_grants_updates_until", "grants", ["updates_until"])
    op.create_index("ix_grants_user_id_id", "grants", ["user_id", "id"])
    op.create_table(
        "logins",
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("password_hash", sa.Text()),
        sa.Column("totp_secret", sa.Text()),
        sa.Column("totp_step", sa.BigInteger()),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_logins_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("user_id", name="pk_logins"),
    )
    op.create_table(
        "manifests",
        sa.Column("repository_id", KEY, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("media_type", sa.Text(), nullable=False),
        sa.Column("size", sa.Integer(), nullable=False),
        sa.Column("depth", sa.Integer(), nullable=False),
        sa.Column("subject", KEY),
        sa.Column("artifact_type", sa.Text()),
        sa.Column("annotations", sa.Text()),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("kept_at", MOMENT, nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="fk_manifests_repository_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("repository_id", "digest", name="pk_manifests"),
    )
    op.create_index(
        "ix_manifests_repository_id_subject_digest",
        "manifests",
        ["repository_id", "subject", "digest"],
    )
    op.create_table(
        "repository_blobs",
        sa.Column("repository_id", KEY, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("linked_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(["digest"], ["blobs.digest"], name="fk_repository_blobs_digest"),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="fk_repository_blobs_repository_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("repository_id", "digest", name="pk_repository_blobs"),
    )
    op.create_index("ix_repository_blobs_digest", "repository_blobs", ["digest"])
    op.create_table(
        "sign_in_links",
        sa.Column("token_hash", KEY, nullable=False),
        sa.Column("user_id", KEY, nullable=False),
        sa.Column("purpose", KEY, nullable=False),
        sa.Column("about", KEY),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["user_id"], ["users.id"], name="fk_sign_in_links_user_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("token_hash", name="pk_sign_in_links"),
    )
    op.create_index("ix_sign_in_links_user_id", "sign_in_links", ["user_id"])
    op.create_table(
        "upload_chunks",
        sa.Column("upload_id", KEY, nullable=False),
        sa.Column("start", sa.BigInteger(), nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.Column("sha256", KEY, nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("key", KEY, nullable=False),
        sa.ForeignKeyConstraint(
            ["upload_id"], ["uploads.id"], name="fk_upload_chunks_upload_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("upload_id", "start", name="pk_upload_chunks"),
    )
    op.create_table(
        "manifest_parts",
        sa.Column("repository_id", KEY, nullable=False),
        sa.Column("manifest", KEY, nullable=False),
        sa.Column("digest", KEY, nullable=False),
        sa.ForeignKeyConstraint(
            ["repository_id", "manifest"],
            ["manifests.repository_id", "manifests.digest"],
            name="fk_manifest_parts_repository_id_manifest",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="fk_manifest_parts_repository_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("repository_id", "manifest", "digest", name="pk_manifest_parts"),
    )
    op.create_index(
        "ix_manifest_parts_repository_id_digest", "manifest_parts", ["repository_id", "digest"]
    )
    op.create_table(
        "tag_history",
        sa.Column("repository_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("manifest", KEY, nullable=False),
        sa.Column("id", KEY, nullable=False),
        sa.ForeignKeyConstraint(
            ["repository_id", "manifest"],
            ["manifests.repository_id", "manifests.digest"],
            name="fk_tag_history_repository_id_manifest",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"],
            ["repositories.id"],
            name="fk_tag_history_repository_id",
            ondelete="CASCADE",
        ),
        sa.PrimaryKeyConstraint("repository_id", "name", "manifest", name="pk_tag_history"),
    )
    op.create_index(
        "ix_tag_history_repository_id_manifest", "tag_history", ["repository_id", "manifest"]
    )
    op.create_table(
        "tags",
        sa.Column("repository_id", KEY, nullable=False),
        sa.Column("name", KEY, nullable=False),
        sa.Column("manifest", KEY, nullable=False),
        sa.Column("updated_at", MOMENT, nullable=False),
        sa.ForeignKeyConstraint(
            ["repository_id", "manifest"],
            ["manifests.repository_id", "manifests.digest"],
            name="fk_tags_repository_id_manifest",
            ondelete="CASCADE",
        ),
        sa.ForeignKeyConstraint(
            ["repository_id"], ["repositories.id"], name="fk_tags_repository_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("repository_id", "name", name="pk_tags"),
    )
    op.create_index("ix_tags_repository_id_manifest", "tags", ["repository_id", "manifest"])
    op.execute("INSERT INTO revision (value) VALUES (0)")
    if op.get_bind().dialect.name == "sqlite":
        _describe_broad_indexes()


def _describe_broad_indexes() -> None:
    """Untold, SQLite takes every index to be selective, and so may pick one of these over a user's.

    Fixed figures rather than ANALYZE, whose plans would suit only the size at which it ran.
    """
    op.execute("ANALYZE sqlite_master")
    statistics = sa.table("sqlite_stat1", sa.column("tbl"), sa.column("idx"), sa.column("stat"))
    broad = [
        ("audit", "ix_audit_action_id"),
        ("audit", "ix_audit_product_id"),
        ("grants", "ix_grants_target_id_id"),
        ("users", "ix_users_role_id"),
    ]
    for table, index in broad:
        op.execute(statistics.insert().values(tbl=table, idx=index, stat="1000000 10000 1"))
    op.execute("ANALYZE sqlite_master")
