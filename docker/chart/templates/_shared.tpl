{{- define "tollport.labels" -}}
app.kubernetes.io/name: tollport
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Not empty if the database is SQLite or the blobs are in a folder. A Secret's values cannot be
     seen from here, so a URL in it is taken to name PostgreSQL or a bucket. */}}
{{- define "tollport.needsVolume" -}}
{{- $keys := .Values.secret.keys }}
{{- $postgres := or (has "TOLLPORT_DATABASE_URL" $keys) (hasPrefix "postgres" (get .Values.env "TOLLPORT_DATABASE_URL")) }}
{{- $bucket := or (has "TOLLPORT_STORAGE_URL" $keys) (hasPrefix "s3://" (get .Values.env "TOLLPORT_STORAGE_URL")) }}
{{- if not (and $postgres $bucket) }}yes{{ end }}
{{- end }}

{{/* Not empty if new pods may run beside the old. Releases with different schemas may not, so the
     cluster must show that all pods have this image. With no cluster to ask, the answer is no. */}}
{{- define "tollport.mayOverlap" -}}
{{- $live := lookup "apps/v1" "Deployment" .Release.Namespace .Release.Name }}
{{- if and $live (not (include "tollport.needsVolume" .)) }}
{{- $sameImage := false }}
{{- range $live.spec.template.spec.containers }}
{{- if eq .name "tollport" }}{{ $sameImage = eq .image $.Values.image }}{{ end }}
{{- end }}
{{- /* An upgrade that is still stopping the old release's pods has made no new one yet. */}}
{{- $statusIsCurrent := eq (dig "status" "observedGeneration" 0 $live | int) (int $live.metadata.generation) }}
{{- $hasNewPods := dig "status" "updatedReplicas" 0 $live }}
{{- if and $sameImage $statusIsCurrent $hasNewPods }}yes{{ end }}
{{- end }}
{{- end }}

{{/* Refuses values that would start pods which lose data or disagree with each other. */}}
{{- define "tollport.check" -}}
{{- $given := concat (keys .Values.env) .Values.secret.keys }}
{{- if and (gt (int .Values.replicas) 1) (include "tollport.needsVolume" .) }}
{{- fail "replicas: more than one needs PostgreSQL and a bucket. Put TOLLPORT_DATABASE_URL in secret.keys, and an s3:// TOLLPORT_STORAGE_URL in env." }}
{{- end }}
{{- if not (or (include "tollport.needsVolume" .) (has "TOLLPORT_SECRET_KEY" $given)) }}
{{- fail "secret.keys: needs TOLLPORT_SECRET_KEY, since there is no volume to keep a generated one." }}
{{- end }}
{{- range $name, $instead := dict "TOLLPORT_PUBLIC_URL" "publicUrl" "TOLLPORT_SHUTDOWN_SECONDS" "shutdownSeconds" "TOLLPORT_DATA_DIR" "volume" "TOLLPORT_TLS_CERT" "ingress.tlsSecret" }}
{{- if has $name $given }}
{{- fail (printf "%s: set %s instead." $name $instead) }}
{{- end }}
{{- end }}
{{- end }}
