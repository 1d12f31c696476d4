{{- include "tollport.check" . -}}
{{- /* A stopping pod goes on serving for this long, until proxies have heard of it. */ -}}
{{- $noticeSeconds := 5 -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ .Release.Name | quote }}
  labels: {{- include "tollport.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  strategy:
    {{- if include "tollport.mayOverlap" . }}
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
    {{- else }}
    type: Recreate
    {{- end }}
  selector:
    matchLabels: {{- include "tollport.labels" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "tollport.labels" . | nindent 8 }}
      annotations: {{- toYaml .Values.podAnnotations | nindent 8 }}
    spec:
      # Otherwise a Service named tollport would add variables such as TOLLPORT_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      {{- with .Values.serviceAccountName }}
      serviceAccountName: {{ quote . }}
      {{- end }}
      imagePullSecrets: {{- toYaml .Values.imagePullSecrets | nindent 8 }}
      terminationGracePeriodSeconds: {{ add $noticeSeconds .Values.shutdownSeconds 15 }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: tollport
          image: {{ required "image: name the image that you built." .Values.image | quote }}
          args: [serve, --host, 0.0.0.0, --workers, {{ quote .Values.workers }}]
          ports:
            - {name: http, containerPort: 5080}
          env:
            - name: TOLLPORT_PUBLIC_URL
              value: {{ required "publicUrl: say where customers reach Tollport." .Values.publicUrl | quote }}
            # Not the volume's root, which others may read and which may not be empty.
            - {name: TOLLPORT_DATA_DIR, value: /data/tollport}
            - {name: TOLLPORT_SHUTDOWN_SECONDS, value: {{ quote .Values.shutdownSeconds }}}
            {{- range $name, $value := .Values.env }}
            {{- /* As JSON, since Helm would otherwise write a large number as 1e+09. */}}
            - name: {{ quote $name }}
              value: {{ kindIs "string" $value | ternary $value (toJson $value) | quote }}
            {{- end }}
            {{- range .Values.secret.keys }}
            - name: {{ quote . }}
              valueFrom:
                secretKeyRef: {name: {{ quote $.Values.secret.name }}, key: {{ quote . }}}
            {{- end }}
          # Tollport listens only once it has migrated, which may take many minutes.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 1800
          # Not /readyz: a restart would not bring back the database.
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 10
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec: {command: [sleep, {{ quote $noticeSeconds }}]}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          resources: {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: data
          {{- if include "tollport.needsVolume" . }}
          persistentVolumeClaim: {claimName: {{ quote .Release.Name }}}
          {{- else }}
          emptyDir: {}
          {{- end }}
        - name: tmp
          emptyDir: {}
