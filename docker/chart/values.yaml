# See "Kubernetes" in docs/deploying.md.

# The image that you built from docker/Dockerfile, such as registry.example.com/tollport:0.2.0.
# Never reuse a tag: the chart tells an upgrade from a change of settings by this text.
image: ""
imagePullSecrets: []

# Where customers reach Tollport, such as https://get.example.com.
publicUrl: ""

# More than one needs PostgreSQL and a bucket.
replicas: 1
workers: 2

# Variables that are not secret, such as TOLLPORT_STORAGE_URL and TOLLPORT_TRUSTED_PROXIES.
env: {}

# A Secret that exists already, and those of its keys that become variables of the same name.
secret:
  name: tollport
  keys: [TOLLPORT_SECRET_KEY]

# How long transfers may run once a pod has been told to stop.
shutdownSeconds: 30

# The volume for SQLite or a folder of blobs. With PostgreSQL and a bucket there is none.
volume:
  size: 20Gi
  storageClass: ""

# It serves the host of publicUrl.
ingress:
  enabled: false
  className: nginx
  # The Secret that holds the host's certificate.
  tlsSecret: ""
  # These are ingress-nginx's. Any other controller must neither limit nor buffer bodies either.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "900"

# For a bucket that is reached through the pod's identity.
serviceAccountName: ""
podAnnotations: {}
resources:
  requests: {cpu: 250m, memory: 384Mi}
