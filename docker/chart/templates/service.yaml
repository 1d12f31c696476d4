apiVersion: v1
kind: Service
metadata:
  name: {{ .Release.Name | quote }}
  labels: {{- include "tollport.labels" . | nindent 4 }}
spec:
  selector: {{- include "tollport.labels" . | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
