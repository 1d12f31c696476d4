apiVersion: v2
name: tollport
description: A self-hosted OCI registry and download gateway for people who sell software
version: 0.1.0
